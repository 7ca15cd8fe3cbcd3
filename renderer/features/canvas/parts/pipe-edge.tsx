import { BaseEdge, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { useCanvas } from '../canvas-store.ts';
import type { PipeEdge } from '../flow-elements.ts';
import { fitsOnPipe } from '../gestures/add-block.ts';
import { pathThrough, pipeRoute } from '../layout/pipe-route.ts';
import { currentGraph } from '../open-graph.ts';
import { pipeId } from '../scene.ts';

export const PipeEdgeView = memo(function PipeEdgeView(props: EdgeProps<PipeEdge>): ReactNode {
  const { id, source, target, sourceX, sourceY, targetX, targetY, data } = props;
  const draggedType = useCanvas((state) => state.draggedType);
  const aimedAt = useCanvas(
    ({ dropTarget }) => dropTarget?.pipe !== undefined && pipeId(dropTarget.pipe) === id,
  );
  const graph = draggedType && currentGraph();
  const fits = graph ? fitsOnPipe(draggedType, graph, { from: source, to: target }) : aimedAt;
  const route = pipeRoute({ x: sourceX, y: sourceY }, { x: targetX, y: targetY }, data?.direction ?? 'down');
  const className = `${fits ? 'fits' : ''} ${aimedAt ? 'aimed-at' : ''}`;
  return <BaseEdge path={pathThrough(route)} className={className} interactionWidth={22} />;
});
