import { BaseEdge, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { useCanvas } from '../canvas-store.ts';
import type { PipeEdge } from '../flow-elements.ts';
import { fitsOnPipe } from '../gestures/add-block.ts';
import { currentGraph } from '../open-graph.ts';
import { pipeId } from '../scene.ts';

export const PipeEdgeView = memo(function PipeEdgeView({ id, data }: EdgeProps<PipeEdge>): ReactNode {
  const draggedType = useCanvas((state) => state.draggedType);
  const aimedAt = useCanvas(
    ({ dropTarget }) => dropTarget?.pipe !== undefined && pipeId(dropTarget.pipe) === id,
  );
  if (!data) return null;
  const graph = draggedType && currentGraph();
  const fits = graph ? fitsOnPipe(draggedType, graph, data.pipe) : aimedAt;
  const className = `${fits ? 'fits' : ''} ${aimedAt ? 'aimed-at' : ''}`;
  return <BaseEdge path={data.path} className={className} interactionWidth={22} />;
});
