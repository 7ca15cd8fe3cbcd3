import type { PipeView } from '../../../../language/view/document-view.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import type { Offer } from '../canvas-store.ts';
import { centreOf, overlaps, type Positions } from '../layout/geometry.ts';
import { isChangeable } from '../open-graph.ts';
import { allBoxes, boxOf, park, useScene } from '../scene-store.ts';
import { fitsOnPipe } from './add-block.ts';
import { moveBlocks, snapped } from './arrange.ts';
import { offerToCombine, type Tables, waysOnto } from './combine.ts';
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

/** One table, held with its middle over a block that it can go into or be combined with. */
function combination(dragged: Positions): { tables: Tables; ways: Offer['ways'] } | undefined {
  const [[other, position] = [], second] = dragged;
  const box = other !== undefined && !second ? boxOf(other) : undefined;
  if (other === undefined || !box) return undefined;
  const middle = { ...centreOf({ ...box, ...position }), width: 0, height: 0 };
  const [main] = [...allBoxes()].findLast(([name, under]) => name !== other && overlaps(under, middle)) ?? [];
  const ways = main === undefined ? [] : waysOnto({ main, other });
  return main !== undefined && ways.length > 0 ? { tables: { main, other }, ways } : undefined;
}

export function whileDragging(dragged: Positions): Positions {
  const pipe = insertion(dragged)?.pipe;
  const block = combination(dragged)?.tables.main;
  markDropTarget(block === undefined ? pipe && { pipe } : { block });
  return dragged.size > 1 ? dragged : new Map([...dragged].map(([name, at]) => [name, snapped(at, name)]));
}

export async function dropBlocks(dragged: Positions): Promise<void> {
  markDropTarget(undefined);
  const { tables, ways = [] } = combination(dragged) ?? {};
  // The table goes back to its place.
  if (tables) return offerToCombine(tables, ways);
  const { block, pipe } = insertion(dragged) ?? {};
  if (block === undefined || !pipe) return moveBlocks(dragged);
  park(block);
  await putOnPipe(block, pipe).catch(notifyFailure);
}
