import type { Change, Placement } from '../../../../language/edit/change.ts';
import { endsOf, fitOf, ioInWords } from '../../../../language/edit/fit.ts';
import type { BlockTypeView, GraphView, PipeView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { blockBefore } from '../../../ground/document/view-lookups.ts';
import { useCanvas } from '../canvas-store.ts';
import type { Point } from '../layout/geometry.ts';
import { blockTypes, currentGraph, graphToChange, onlySelectedBlock } from '../open-graph.ts';
import { droppingAt } from '../scene-store.ts';
import { waysToConnect } from './connect.ts';
import { inOpenOrNewPipeline } from './graphs.ts';
import { startingValues } from './starting-values.ts';

export function ioOf(
  graph: GraphView,
  block: string,
  side: 'input' | 'output',
  input?: string,
): string | undefined {
  const ends = endsOf(graph, blockTypes(), block);
  const named = side === 'input' ? ends?.inputs?.find(({ name }) => name === input) : undefined;
  return named?.type ?? ends?.[side];
}

export function fitsOnPipe(type: BlockTypeView, graph: GraphView, { from, to, input }: PipeView): boolean {
  return type.input === ioOf(graph, from, 'output') && type.output === ioOf(graph, to, 'input', input);
}

export function fitsBehind(type: BlockTypeView, graph: GraphView, block: string): boolean {
  return type.input !== 'None' && type.input === ioOf(graph, block, 'output');
}

export const onPipe = ({ from, to, input }: PipeView): Placement => ({ after: from, before: to, input });

/** Into the chain where the kind of data stays the same, otherwise as a new branch. */
export function behind(type: BlockTypeView, block: string): Placement {
  return type.input === type.output ? { after: block, splice: true } : { after: block };
}

/** Resolves to the new block's name. A function is asked for the placement when the change's turn comes. */
export async function addBlock(
  type: BlockTypeView,
  placement: Placement | ((graph: GraphView) => Placement) = {},
  at?: Point,
): Promise<string | undefined> {
  const change = (): Change => {
    const graph = currentGraph();
    const where = typeof placement === 'function' ? graph && placement(graph) : placement;
    const block = { type: type.name, properties: startingValues(type), ...where };
    return inOpenOrNewPipeline((name) => ({ op: 'addBlock', graph: name, ...block }));
  };
  const { added } = await droppingAt(at, () => applyChange(change));
  return added?.findLast(({ kind }) => kind === 'block')?.name;
}

/** Adds a block where it most likely belongs: on the selected pipe, behind `block`, or at the one loose end. */
export async function addBlockWhereItFits(type: BlockTypeView, block?: string): Promise<void> {
  let misfit: string | undefined;
  const name = await addBlock(type, (graph) => {
    const { pipe } = useCanvas.getState();
    const source = block ?? onlySelectedBlock()?.name ?? pipe?.from;
    if (!block && pipe && fitsOnPipe(type, graph, pipe)) return onPipe(pipe);
    if (source !== undefined && fitsBehind(type, graph, source)) return behind(type, source);
    const feeding = new Set(graph.pipes.map(({ from }) => from));
    const [end, another] = graph.blocks.filter(
      ({ name }) => !feeding.has(name) && fitsBehind(type, graph, name),
    );
    if (!block && end && !another) return { after: end.name };
    // A second loader, say, branches off where the selected one does.
    const earlier = blockBefore(graph, source);
    if (!block && earlier !== undefined && fitsBehind(type, graph, earlier))
      return type.input === type.output ? { after: earlier, before: source } : { after: earlier };
    misfit = source;
    return {};
  });
  if (name !== undefined && misfit !== undefined) offerToConnect({ from: misfit, to: name });
}

function offerToConnect(pipe: PipeView): void {
  const graph = graphToChange();
  const fit = fitOf(graph, blockTypes(), pipe);
  if (!fit.fits && fit.gap)
    useCanvas.setState({ offer: { reason: fit.reason, ways: waysToConnect(graph, pipe) } });
}

export async function addBlockOnPipe(type: BlockTypeView, pipe: PipeView): Promise<void> {
  const graph = graphToChange();
  if (fitsOnPipe(type, graph, pipe)) {
    await addBlock(type, onPipe(pipe));
    return;
  }
  const carried = ioInWords(ioOf(graph, pipe.from, 'output') ?? 'other data');
  const reason =
    `This pipe carries ${carried}, but “${type.title}” takes ${ioInWords(type.input)} ` +
    `and gives ${ioInWords(type.output)}.`;
  const branch = {
    label: `Add it as a branch of ${pipe.from}`,
    take: () => addBlock(type, { after: pipe.from }),
  };
  useCanvas.setState({ offer: { reason, ways: fitsBehind(type, graph, pipe.from) ? [branch] : [] } });
}
