import { canSwap, endsOf } from '../../../../language/edit/fit.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { inputsOf } from '../../../ground/document/view-lookups.ts';
import { blockTypes, currentGraph, graphToChange } from '../open-graph.ts';

export function canSwapInputs(block: string): boolean {
  const graph = currentGraph();
  return !!graph && canSwap(endsOf(graph, blockTypes(), block)?.inputs) && inputsOf(graph, block).length > 0;
}

export async function swapInputs(block: string): Promise<void> {
  await applyChange({ op: 'swapInputs', graph: graphToChange().name, block });
}
