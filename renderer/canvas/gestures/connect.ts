import type { Change } from '../../../language/edit/change.ts';
import { bridges, type Fit, fitOf } from '../../../language/edit/fit.ts';
import type { GraphView, PipeView } from '../../../language/view/document-view.ts';
import { applyChange } from '../../document/apply-change.ts';
import { type LoosePipe, type Offer, useCanvas } from '../canvas-store.ts';
import { blockTypes, currentGraph, graphToChange } from '../open-graph.ts';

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

function connection({ name: graph }: GraphView, pipe: PipeView, moved?: PipeView, via?: string[]): Change {
  if (!moved) return { op: 'connect', graph, ...pipe, via };
  if (!via) return { op: 'reconnect', graph, ...moved, newFrom: pipe.from, newTo: pipe.to };
  const changes: Change[] = [
    { op: 'disconnect', graph, ...moved },
    { op: 'connect', graph, ...pipe, via },
  ];
  return { op: 'batch', changes };
}

export function waysToConnect(graph: GraphView, pipe: PipeView, moved?: PipeView): Offer['ways'] {
  const fit = fitOf(graph, blockTypes(), pipe, moved);
  if (fit.fits) return [];
  if (fit.gap) {
    return bridges(blockTypes(), fit.gap).map((way) => ({
      label: `Insert ${way.map((type) => type.title).join(' → ')}`,
      take: () =>
        applyChange(
          connection(
            graph,
            pipe,
            moved,
            way.map((type) => type.name),
          ),
        ),
    }));
  }
  const taken = graph.pipes.find(({ from, to }) => to === pipe.to && from !== pipe.from);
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
