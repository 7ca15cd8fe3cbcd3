import type { DragEvent } from 'react';
import type { PipeView } from '../../../../language/view/document-view.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { type DropTarget, useCanvas } from '../canvas-store.ts';
import { BLOCK_SIZE, overlaps, type Point } from '../layout/geometry.ts';
import { distanceToRoute } from '../layout/pipe-route.ts';
import { isChangeable } from '../open-graph.ts';
import { allBoxes, routesOf, useScene } from '../scene-store.ts';
import { focusCanvas, toCanvas } from '../viewport.ts';
import { addBlock, addBlockOnPipe, addBlockWhereItFits } from './add-block.ts';
import { snapped } from './arrange.ts';

/** How near a pipe counts as on it. */
const REACH = 36;

export function blockAt(point: Point, margin = 0): string | undefined {
  const spot = { ...point, width: 0, height: 0 };
  return [...allBoxes()].findLast(([, box]) => overlaps(box, spot, margin))?.[0];
}

/** Where pipes share a trunk, the first of them. */
export function pipeNear(point: Point): PipeView | undefined {
  const { scene, positions, direction } = useScene.getState();
  let [nearest, least] = [undefined as PipeView | undefined, REACH];
  for (const [index, route] of routesOf(scene, positions, direction).entries()) {
    const distance = distanceToRoute(point, route);
    if (distance < least) [nearest, least] = [scene?.pipes[index], distance];
  }
  return nearest;
}

export function markDropTarget(target: DropTarget | undefined): void {
  const marked = useCanvas.getState().dropTarget;
  if (marked?.block !== target?.block || marked?.pipe !== target?.pipe)
    useCanvas.setState({ dropTarget: target });
}

function targetAt(point: Point): DropTarget | undefined {
  const block = blockAt(point);
  if (block !== undefined) return { block };
  const pipe = pipeNear(point);
  return pipe && { pipe };
}

/** Takes an entry of the palette. Files pass on to the window's own drop zone. */
export const paletteDropHandlers = {
  onDragOver(event: DragEvent): void {
    if (!useCanvas.getState().draggedType || !isChangeable()) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    markDropTarget(targetAt(toCanvas({ x: event.clientX, y: event.clientY })));
  },
  onDragLeave(): void {
    markDropTarget(undefined);
  },
  onDrop(event: DragEvent): void {
    const type = useCanvas.getState().draggedType;
    if (!type) return;
    event.preventDefault();
    useCanvas.setState({ draggedType: undefined, dropTarget: undefined });
    focusCanvas();
    const point = toCanvas({ x: event.clientX, y: event.clientY });
    const target = targetAt(point);
    const corner = { x: point.x - BLOCK_SIZE.width / 2, y: point.y - BLOCK_SIZE.height / 2 };
    const added = target?.pipe
      ? addBlockOnPipe(type, target.pipe)
      : target
        ? addBlockWhereItFits(type, target.block)
        : addBlock(type, {}, snapped(corner));
    added.catch(notifyFailure);
  },
};
