import { type ConnectionLineComponentProps, ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { bridges, isSamePipe } from '../../../../language/edit/fit.ts';
import type { PipeView } from '../../../../language/view/document-view.ts';
import { type LoosePipe, useCanvas } from '../canvas-store.ts';
import type { CardNode } from '../flow-elements.ts';
import { combinesWith, fitAs, swapsWith } from '../gestures/connect.ts';
import { pipeUnder } from '../gestures/draw-pipe.ts';
import type { Point } from '../layout/geometry.ts';
import { pathThrough, pipeRoute, portOf } from '../layout/pipe-route.ts';
import { blockTypes } from '../open-graph.ts';
import { boxOf, useScene } from '../scene-store.ts';
import { inletOf } from '../scene.ts';

/** What letting go here would do, unless it would simply connect. */
function hintFor(
  loose: LoosePipe,
  pipe: PipeView | undefined,
): { text: string; refused: boolean } | undefined {
  if (!pipe) return { text: loose.moved ? 'Let go to disconnect' : 'Let go to add a block', refused: false };
  const fit = pipe.from === pipe.to ? undefined : fitAs(loose, pipe);
  if (!fit || fit.fits) return undefined;
  if (swapsWith(loose.moved, pipe)) return { text: 'Let go to swap the inputs', refused: false };
  if (combinesWith(loose, pipe)) return { text: 'Let go to join or stack the two tables', refused: false };
  const bridged = fit.gap && bridges(blockTypes(), fit.gap).length > 0;
  return {
    text: bridged ? `${fit.reason} Let go to add the steps in between.` : fit.reason,
    refused: !bridged,
  };
}

/** Where the loose end would land. A further pipe into an input goes behind the others. */
function portAt(pipe: PipeView, { side }: LoosePipe): Point | undefined {
  const { scene, direction } = useScene.getState();
  const name = side === 'output' ? pipe.to : pipe.from;
  const [card, box] = [scene?.cards.get(name), boxOf(name)];
  if (!card || !box) return undefined;
  if (side === 'input') return portOf(box, 'output', direction);
  const last = card.inlets?.findLastIndex(({ input }) => input === pipe.input) ?? 0;
  const isNew = card.inlets?.[last]?.pipe && !scene?.pipes.some((other) => isSamePipe(other, pipe));
  return portOf(box, 'input', direction, isNew ? last + 0.4 : inletOf(card, pipe));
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
  if (!loose) return null;
  const pipe = pipeUnder(loose, pointer);
  const hint = hintFor(loose, pipe);
  const { direction } = fromNode.data;
  const port = pipe && pipe.from !== pipe.to && !hint ? portAt(pipe, loose) : undefined;
  const end = port ?? pointer;
  const start = { x: fromX, y: fromY };
  const route = loose.side === 'output' ? pipeRoute(start, end, direction) : pipeRoute(end, start, direction);
  return (
    <>
      <path
        className={`loose-pipe ${port ? 'fits' : ''} ${hint?.refused ? 'refused' : ''}`}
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
