import { isSamePipe } from '../../../../language/edit/fit.ts';
import type { PipeView } from '../../../../language/view/document-view.ts';
import { onlyBlock, selectBlocks, useSelection } from '../../../ground/document/selection-store.ts';
import { inputsOf } from '../../../ground/document/view-lookups.ts';
import { useCanvas } from '../canvas-store.ts';
import { centreOf, type Point } from '../layout/geometry.ts';
import { allBoxes, useScene } from '../scene-store.ts';
import { inletOf } from '../scene.ts';
import { reveal } from '../viewport.ts';

function select(name: string): void {
  if (!useScene.getState().scene?.cards.get(name)?.block) return;
  selectBlocks([name], 'canvas');
  reveal([name]);
}

/** Those into the selected block, or into the block of the selected pipe, in the order of their ports. */
export function enteringPipes(): PipeView[] {
  const { scene } = useScene.getState();
  const block = useCanvas.getState().pipe?.to ?? onlyBlock(useSelection.getState());
  const card = scene?.cards.get(block ?? '');
  return card ? inputsOf(scene, block).sort((a, b) => (inletOf(card, a) ?? 0) - (inletOf(card, b) ?? 0)) : [];
}

export function stepThroughInputs(step: number): void {
  const pipes = enteringPipes();
  const place = pipes.findIndex((pipe) => isSamePipe(pipe, useCanvas.getState().pipe));
  const pipe = pipes.at((place + step) % pipes.length);
  selectBlocks([], 'canvas');
  useCanvas.setState({ pipe });
}

/** Selects the nearest block that lies that way, or adds it to the selection. From a pipe, its ends or neighbours. */
export function stepSelection(way: Point, extend: boolean): void {
  const { scene, direction } = useScene.getState();
  const { blocks } = useSelection.getState();
  const { pipe } = useCanvas.getState();
  const onward = direction === 'down' ? way.y : way.x;
  if (pipe && onward === 0) return stepThroughInputs(way.x + way.y);
  if (pipe) return select(onward > 0 ? pipe.to : pipe.from);
  const boxes = [...allBoxes()].filter(([name]) => scene?.cards.get(name)?.block);
  const current = boxes.find(([name]) => name === blocks.at(-1))?.[1];
  let [best, leastCost] = [undefined as string | undefined, Infinity];
  for (const [name, box] of boxes) {
    const [from, to] = [
      current ? centreOf({ ...current, height: 0 }) : undefined,
      centreOf({ ...box, height: 0 }),
    ];
    const ahead = from ? (to.x - from.x) * way.x + (to.y - from.y) * way.y : 1;
    const aside = from ? Math.abs((to.x - from.x) * way.y + (to.y - from.y) * way.x) : 0;
    const cost = from ? ahead + 2 * aside : box.y + box.x / 1000;
    if (ahead > 0 && cost < leastCost) [best, leastCost] = [name, cost];
  }
  if (best === undefined) return;
  selectBlocks(extend ? [...blocks.filter((name) => name !== best), best] : [best], 'canvas');
  reveal([best]);
}
