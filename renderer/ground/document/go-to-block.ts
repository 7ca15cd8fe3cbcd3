import { openGraph, pipelineOf, selectBlocks, useSelection } from './selection-store.ts';

/** Selects the pipeline's block that is, or holds, the one at `path`. */
export function goToBlock(pipeline: string, path: string): void {
  const selection = useSelection.getState();
  if (pipelineOf(selection) !== pipeline || selection.trail.length > 0) openGraph(pipeline);
  selectBlocks([path.split('/')[0]!]);
}
