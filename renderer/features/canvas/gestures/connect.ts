import type { Change } from '../../../../language/edit/change.ts';
import { bridges, type Fit, fitOf } from '../../../../language/edit/fit.ts';
import type { BlockTypeView, GraphView, PipeView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { inputsOf } from '../../../ground/document/view-lookups.ts';
import { type LoosePipe, type Offer, useCanvas } from '../canvas-store.ts';
import { freeName } from '../free-name.ts';
import { blockTypes, currentGraph, graphToChange } from '../open-graph.ts';
import { startingValues } from './starting-values.ts';

export function pipeTo({ block, side }: LoosePipe, other: string): PipeView {
  return side === 'output' ? { from: block, to: other } : { from: other, to: block };
}

export function fitTo(loose: LoosePipe, other: string): Fit | undefined {
  const graph = currentGraph();
  return graph && fitOf(graph, blockTypes(), pipeTo(loose, other), loose.moved);
}

/** Connects two blocks, in place of the pipe `moved`. Where they do not fit, says why and offers a way. */
export async function connect(pipe: PipeView, moved?: PipeView): Promise<void> {
  if (moved?.from === pipe.from && moved.to === pipe.to) return;
  const graph = graphToChange();
  const fit = fitOf(graph, blockTypes(), pipe, moved);
  if (fit.fits) await applyChange(connection(graph, pipe, moved));
  else useCanvas.setState({ offer: { reason: fit.reason, ways: waysToConnect(graph, pipe, moved) } });
}

function connection({ name: graph }: GraphView, pipe: PipeView, moved?: PipeView): Change {
  return moved
    ? { op: 'reconnect', graph, ...moved, newFrom: pipe.from, newTo: pipe.to }
    : { op: 'connect', graph, ...pipe };
}

/** Block by block and not with `via`, so that each gets its starting values. */
function bridge(view: GraphView, pipe: PipeView, way: BlockTypeView[], moved?: PipeView): Change {
  const graph = view.name;
  const changes: Change[] = moved ? [{ op: 'disconnect', graph, ...moved }] : [];
  const names = view.blocks.map(({ name }) => name);
  // It grows from the end that is part of a chain, so that the text keeps one chain.
  const forwards = inputsOf(view, pipe.from).length > 0;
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
  return { op: 'batch', changes: [...changes, { op: 'connect', graph, from, to }] };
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
  const taken = inputsOf(graph, pipe.to).find(({ from }) => from !== pipe.from);
  if (moved || !taken || !fitOf(graph, blockTypes(), pipe, taken).fits) return [];
  return [
    { label: `Take it from ${pipe.from} instead`, take: () => applyChange(connection(graph, pipe, taken)) },
  ];
}

export async function disconnect(pipes: PipeView[]): Promise<void> {
  const graph = graphToChange().name;
  useCanvas.setState({ pipe: undefined });
  await applyChange({ op: 'batch', changes: pipes.map((pipe) => ({ op: 'disconnect', graph, ...pipe })) });
}

/** Puts a block that has no pipes into the middle of one. */
export async function putOnPipe(block: string, pipe: PipeView): Promise<void> {
  const graph = graphToChange().name;
  const changes: Change[] = [
    { op: 'disconnect', graph, ...pipe },
    { op: 'connect', graph, from: pipe.from, to: block },
    { op: 'connect', graph, from: block, to: pipe.to },
  ];
  await applyChange({ op: 'batch', changes });
}
