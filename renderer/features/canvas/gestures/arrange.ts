import { doUndoably } from '../../../ground/document/document-store.ts';
import { type Arrangement, arrangementOf } from '../layout/arrangement.ts';
import { type Direction, type Point, type Positions, wholePoint } from '../layout/geometry.ts';
import { setArrangement, useLayouts } from '../layout/layout-store.ts';
import { blockTypes, selectedBlocks } from '../open-graph.ts';
import { tidyPositions, useScene } from '../scene-store.ts';
import { sceneOf } from '../scene.ts';
import { framePicture, reveal } from '../viewport.ts';

/** A block this near to another's lane snaps into it, so that its pipe runs straight. */
const SNAP_DISTANCE = 10;

function rearrange(graph: string, next: (before: Arrangement) => Arrangement): void {
  const before = useLayouts.getState().arrangements?.get(graph);
  if (!before) return;
  const after = next(before);
  doUndoably({ redo: () => setArrangement(graph, after), undo: () => setArrangement(graph, before) });
}

export function snapped(position: Point, block?: string): Point {
  const { positions, direction } = useScene.getState();
  const lane = direction === 'down' ? 'x' : 'y';
  for (const [name, other] of positions)
    if (name !== block && Math.abs(other[lane] - position[lane]) <= SNAP_DISTANCE)
      return wholePoint({ ...position, [lane]: other[lane] });
  return wholePoint(position);
}

export function moveBlocks(moved: Positions): void {
  const graph = useScene.getState().scene?.graph.name;
  if (graph === undefined || moved.size === 0) return;
  rearrange(graph, ({ positions, direction, shape }) => {
    const next = new Map(positions);
    for (const [name, position] of moved) if (next.has(name)) next.set(name, wholePoint(position));
    return arrangementOf(next, { direction, shape, byHand: true });
  });
}

export function nudgeSelection(by: Point): void {
  const { positions } = useScene.getState();
  const moved = new Map<string, Point>();
  for (const { name } of selectedBlocks()) {
    const position = positions.get(name);
    if (position) moved.set(name, { x: position.x + by.x, y: position.y + by.y });
  }
  moveBlocks(moved);
  reveal([...moved.keys()]);
}

export async function tidyUp(direction: Direction = useScene.getState().direction): Promise<void> {
  const { scene } = useScene.getState();
  const { arrangements } = useLayouts.getState();
  if (!scene) return;
  const { shape } = sceneOf(scene.graph, blockTypes(), direction);
  const positions = await tidyPositions(shape, direction);
  // Meanwhile, another file was opened or the user moved something.
  if (useLayouts.getState().arrangements !== arrangements) return;
  rearrange(scene.graph.name, () => arrangementOf(positions, { direction, shape, byHand: false }));
  framePicture(true);
}
