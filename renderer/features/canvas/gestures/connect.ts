import type { Change } from '../../../../language/edit/change.ts';
import { bridges, endsOf, type Fit, fitOf, isSamePipe } from '../../../../language/edit/fit.ts';
import type { BlockTypeView, GraphView, PipeView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { inputsOf, pipesInto } from '../../../ground/document/view-lookups.ts';
import { type LoosePipe, type Offer, useCanvas } from '../canvas-store.ts';
import { freeName } from '../free-name.ts';
import { blockTypes, currentGraph, graphToChange } from '../open-graph.ts';
import { useScene } from '../scene-store.ts';
import { canCombine, offerToCombine, waysToCombine } from './combine.ts';
import { canSwapInputs, swapInputs } from './order-inputs.ts';
import { startingValues } from './starting-values.ts';

/** The pipe that letting go on `other` would make. `input` is the one aimed at; without, it takes a free one. */
export function pipeTo(loose: LoosePipe, other: string, aimed?: { input?: string }): PipeView {
  const { block, side, input, moved } = loose;
  if (side === 'input') return { from: other, to: block, input };
  const ends = { from: block, to: other };
  if (aimed ?? moved?.to === other) return { ...ends, input: (aimed ?? moved)?.input };
  const inlets = useScene.getState().scene?.cards.get(other)?.inlets ?? [];
  const pipes = inlets.map((inlet) => ({ ...ends, input: inlet.input }));
  return (
    pipes.find((pipe) => fitAs(loose, pipe)?.fits) ?? pipes[inlets.findIndex(({ pipe }) => !pipe)] ?? ends
  );
}

export function fitAs({ moved }: LoosePipe, pipe: PipeView): Fit | undefined {
  const graph = currentGraph();
  return graph && fitOf(graph, blockTypes(), pipe, moved);
}

/** A new pipe from a table to a table whose input is taken joins or stacks the two. */
export function combinesWith(loose: LoosePipe, pipe: PipeView): boolean {
  const fit = fitAs(loose, pipe);
  return (
    !loose.moved && fit?.fits === false && !!fit.taken && canCombine({ main: pipe.to, other: pipe.from })
  );
}

/** The end of one of a block's two pipes, held over the other's port. */
export function swapsWith(moved: PipeView | undefined, pipe: PipeView): boolean {
  const isOtherInput = moved?.from === pipe.from && moved.to === pipe.to && moved.input !== pipe.input;
  return isOtherInput && canSwapInputs(pipe.to) && pipesInto(currentGraph(), pipe.to, pipe.input).length > 0;
}

/** Connects two blocks, in place of the pipe `moved`. Where they do not fit, says why and offers a way. */
export async function connect(pipe: PipeView, moved?: PipeView): Promise<void> {
  if (isSamePipe(pipe, moved)) return;
  if (swapsWith(moved, pipe)) return swapInputs(pipe.to);
  const graph = graphToChange();
  const fit = fitOf(graph, blockTypes(), pipe, moved);
  const ways = waysToConnect(graph, pipe, moved);
  const tables = { main: pipe.to, other: pipe.from };
  if (fit.fits) await applyChange(connection(graph, pipe, moved));
  else if (!moved && fit.taken && canCombine(tables))
    offerToCombine(tables, [...waysToCombine(tables), ...ways]);
  else useCanvas.setState({ offer: { reason: fit.reason, ways } });
}

function connection(view: GraphView, pipe: PipeView, moved?: PipeView): Change {
  const graph = view.name;
  if (!moved) return { op: 'connect', graph, ...pipe };
  const newInput = pipe.input ?? endsOf(view, blockTypes(), pipe.to)?.inputs?.[0]?.name;
  return { op: 'reconnect', graph, ...moved, newFrom: pipe.from, newTo: pipe.to, newInput };
}

/** Block by block and not with `via`, so that each gets its starting values. */
function bridge(view: GraphView, pipe: PipeView, way: BlockTypeView[], moved?: PipeView): Change {
  const graph = view.name;
  // Among several pipes, one that is moved must keep its place.
  const hasInlets = endsOf(view, blockTypes(), pipe.to)?.inputs !== undefined;
  const changes: Change[] = moved && !hasInlets ? [{ op: 'disconnect', graph, ...moved }] : [];
  const names = view.blocks.map(({ name }) => name);
  // It grows from the end that is part of a chain, so that the text keeps one chain.
  const forwards = hasInlets || inputsOf(view, pipe.from).length > 0;
  let { from, to } = pipe;
  for (const type of forwards ? way : way.toReversed()) {
    const name = freeName(type.blockName, names);
    const placement = forwards ? { after: from } : { before: to };
    changes.push({
      op: 'addBlock',
      graph,
      type: type.name,
      name,
      properties: startingValues(type),
      ...placement,
    });
    names.push(name);
    if (forwards) from = name;
    else to = name;
  }
  return {
    op: 'batch',
    changes: [...changes, connection(view, { ...pipe, from, to }, hasInlets ? moved : undefined)],
  };
}

export function waysToConnect(graph: GraphView, pipe: PipeView, moved?: PipeView): Offer['ways'] {
  const fit = fitOf(graph, blockTypes(), pipe, moved);
  if (fit.fits) return [];
  if (fit.gap) {
    return bridges(blockTypes(), fit.gap).map((way) => ({
      label: `Insert ${way.map((type) => type.title).join(' → ')}`,
      take: () => applyChange(() => bridge(graphToChange(), pipe, way, moved)),
    }));
  }
  const taken = pipesInto(graph, pipe.to, pipe.input).find(({ from }) => from !== pipe.from);
  if (moved || !fit.taken || !taken || !fitOf(graph, blockTypes(), pipe, taken).fits) return [];
  return [
    {
      label: canCombine({ main: pipe.to, other: pipe.from })
        ? `Feed ${pipe.to} from ${pipe.from} instead of ${taken.from}`
        : `Take it from ${pipe.from} instead`,
      take: () => applyChange(connection(graph, pipe, taken)),
    },
  ];
}

export async function disconnect(pipes: PipeView[]): Promise<void> {
  const graph = graphToChange().name;
  useCanvas.setState({ pipe: undefined });
  await applyChange({ op: 'batch', changes: pipes.map((pipe) => ({ op: 'disconnect', graph, ...pipe })) });
}

/** Puts a block that has no pipes into the middle of one. */
export async function putOnPipe(block: string, pipe: PipeView): Promise<void> {
  await applyChange({ op: 'putOnPipe', graph: graphToChange().name, block, ...pipe });
}
