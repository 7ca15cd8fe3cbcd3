import type { PipeView } from '../../../../language/view/document-view.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { centreOf, type Positions } from '../layout/geometry.ts';
import { isChangeable } from '../open-graph.ts';
import { park, useScene } from '../scene-store.ts';
import { fitsOnPipe } from './add-block.ts';
import { moveBlocks, snapped } from './arrange.ts';
import { putOnPipe } from './connect.ts';
import { markDropTarget, pipeNear } from './drop.ts';

/** One block with no pipes, held over a pipe that it fits on. */
function insertion(dragged: Positions): { block: string; pipe: PipeView } | undefined {
  const { scene } = useScene.getState();
  const [first, second] = dragged;
  const card = first && !second ? scene?.cards.get(first[0]) : undefined;
  if (!scene || !first || !card?.blockType || !isChangeable()) return undefined;
  if (scene.pipes.some(({ from, to }) => from === card.name || to === card.name)) return undefined;
  const pipe = pipeNear(centreOf({ ...first[1], width: card.width, height: card.height }));
  return pipe && fitsOnPipe(card.blockType, scene.graph, pipe) ? { block: card.name, pipe } : undefined;
}

export function whileDragging(dragged: Positions): Positions {
  const pipe = insertion(dragged)?.pipe;
  markDropTarget(pipe && { pipe });
  return dragged.size > 1 ? dragged : new Map([...dragged].map(([name, at]) => [name, snapped(at, name)]));
}

export async function dropBlocks(dragged: Positions): Promise<void> {
  markDropTarget(undefined);
  const { block, pipe } = insertion(dragged) ?? {};
  if (block === undefined || !pipe) return moveBlocks(dragged);
  park(block);
  await putOnPipe(block, pipe).catch(notifyFailure);
}
