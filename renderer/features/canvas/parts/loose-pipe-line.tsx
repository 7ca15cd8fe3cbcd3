import { type ConnectionLineComponentProps, ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { bridges } from '../../../../language/edit/fit.ts';
import { type LoosePipe, useCanvas } from '../canvas-store.ts';
import type { CardNode } from '../flow-elements.ts';
import { fitTo } from '../gestures/connect.ts';
import { blockUnder } from '../gestures/draw-pipe.ts';
import { pathThrough, pipeRoute, portOf } from '../layout/pipe-route.ts';
import { blockTypes } from '../open-graph.ts';
import { boxOf } from '../scene-store.ts';

/** What letting go here would do, unless it would simply connect. */
function hintFor(
  loose: LoosePipe,
  other: string | undefined,
): { text: string; refused: boolean } | undefined {
  if (other === undefined)
    return { text: loose.moved ? 'Let go to disconnect' : 'Let go to add a block', refused: false };
  const fit = other === loose.block ? undefined : fitTo(loose, other);
  if (!fit || fit.fits) return undefined;
  const bridged = fit.gap && bridges(blockTypes(), fit.gap).length > 0;
  return {
    text: bridged ? `${fit.reason} Let go to add the steps in between.` : fit.reason,
    refused: !bridged,
  };
}

export function LoosePipeLine({
  fromNode,
  fromX,
  fromY,
  toX,
  toY,
}: ConnectionLineComponentProps<CardNode>): ReactNode {
  const loose = useCanvas((state) => state.loosePipe);
  const pointer = { x: toX, y: toY };
  const other = blockUnder(pointer);
  const hint = loose && hintFor(loose, other);
  if (!loose) return null;
  const { direction } = fromNode.data;
  const box = other !== undefined && other !== loose.block && !hint ? boxOf(other) : undefined;
  const end = box ? portOf(box, loose.side === 'output' ? 'input' : 'output', direction) : pointer;
  const start = { x: fromX, y: fromY };
  const route = loose.side === 'output' ? pipeRoute(start, end, direction) : pipeRoute(end, start, direction);
  return (
    <>
      <path
        className={`loose-pipe ${box ? 'fits' : ''} ${hint?.refused ? 'refused' : ''}`}
        d={pathThrough(route)}
      />
      {hint && (
        <ViewportPortal>
          <div className="pipe-hint" style={{ left: toX, top: toY }}>
            {hint.text}
          </div>
        </ViewportPortal>
      )}
    </>
  );
}
