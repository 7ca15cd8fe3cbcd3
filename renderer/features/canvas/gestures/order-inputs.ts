import { canSwap, endsOf } from '../../../../language/edit/fit.ts';
import type { PipeView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { inputsOf, pipesInto } from '../../../ground/document/view-lookups.ts';
import { blockTypes, currentGraph, graphToChange } from '../open-graph.ts';

type Way = 'earlier' | 'later';

export function canSwapInputs(block: string): boolean {
  const graph = currentGraph();
  return !!graph && canSwap(endsOf(graph, blockTypes(), block)?.inputs) && inputsOf(graph, block).length > 0;
}

export async function swapInputs(block: string): Promise<void> {
  await applyChange({ op: 'swapInputs', graph: graphToChange().name, block });
}

export function canMovePipe({ from, to, input }: PipeView, way: Way): boolean {
  return (pipesInto(currentGraph(), to, input).at(way === 'earlier' ? 0 : -1)?.from ?? from) !== from;
}

export async function movePipe(pipe: PipeView, way: Way): Promise<void> {
  await applyChange({ op: 'movePipe', graph: graphToChange().name, ...pipe, way });
}
