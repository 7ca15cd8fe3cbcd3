import { selectBlocks, useSelection } from '../../../ground/document/selection-store.ts';
import { centreOf, type Point } from '../layout/geometry.ts';
import { allBoxes, useScene } from '../scene-store.ts';
import { reveal } from '../viewport.ts';

/** Selects the nearest block that lies that way, or adds it to the selection. */
export function stepSelection(way: Point, extend: boolean): void {
  const { scene } = useScene.getState();
  const { blocks } = useSelection.getState();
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
