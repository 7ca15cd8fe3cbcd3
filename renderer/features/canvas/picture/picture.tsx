import type { ReactNode } from 'react';
import type { BlockState } from '../../../ground/results/block-state.ts';
import { lookOf } from '../../../ground/ui/block-icon.tsx';
import { formatNumber } from '../../../ground/ui/quantities.ts';
import { blockSummary } from '../block-summary.ts';
import { type Box, type Direction, headHeight, type Point } from '../layout/geometry.ts';
import { pathThrough } from '../layout/pipe-route.ts';
import { pipeText } from '../pipe-text.ts';
import { type Card, needsSetup, type Scene } from '../scene.ts';

export interface PictureProps {
  scene: Scene;
  boxes: Map<string, Box>;
  routes: Point[][];
  direction: Direction;
  frame: Box;
  stateOf: (block: string) => BlockState | undefined;
  /** A token of the theme, such as `ink`. */
  colour: (token: string) => string;
  /** Cuts the text to this width. */
  fit: (text: string, width: number, size: number, weight?: number) => string;
}

export const PICTURE_FONT = 'Inter, system-ui, Helvetica, Arial, sans-serif';

/** The whole graph in plain shapes and text, which any program that reads SVG can show. */
export function Picture(props: PictureProps): ReactNode {
  const { scene, boxes, routes, frame, colour } = props;
  const { x, y, width, height } = frame;
  return (
    <svg width={width} height={height} viewBox={`${x} ${y} ${width} ${height}`} fontFamily={PICTURE_FONT}>
      <title>{scene.graph.name}</title>
      <rect {...frame} fill={colour('canvas')} />
      {routes.map((route, index) => (
        <path
          key={index}
          d={pathThrough(route)}
          fill="none"
          stroke={colour('soft')}
          strokeOpacity={0.6}
          strokeWidth={1.6}
        />
      ))}
      {[...scene.cards.values()].map((card) => {
        const box = boxes.get(card.name);
        return (
          <g key={card.name} transform={`translate(${box?.x} ${box?.y})`}>
            <PictureCard {...props} card={card} />
          </g>
        );
      })}
    </svg>
  );
}

function PictureCard({
  card,
  scene,
  direction,
  stateOf,
  colour,
  fit,
}: PictureProps & { card: Card }): ReactNode {
  const { name, block, blockType, width, height } = card;
  const outline = { width, height, fill: colour('paper'), stroke: colour('strong-line') };
  if (!block)
    return (
      <>
        <rect {...outline} rx={height / 2} />
        <text x={width / 2} y={21} textAnchor="middle" fontSize={12} fill={colour('soft')}>
          {fit(name, width - 32, 12)}
        </text>
      </>
    );
  const [Icon, tone] = lookOf(blockType);
  const state = stateOf(name);
  const label = pipeText(
    card,
    scene.pipes.some(({ from }) => from === name),
    state,
  );
  const head = headHeight(card.inlets?.length, direction);
  const [labelX, labelY] = direction === 'down' ? [width / 2 + 14, height - head + 22] : [width + 12, 22];
  return (
    <>
      <rect {...outline} rx={10} strokeDasharray={needsSetup(card) ? '4 3' : undefined} />
      <PictureInlets card={card} direction={direction} colour={colour} fit={fit} />
      <g transform={head ? `translate(0 ${head})` : undefined}>
        <rect x={13} y={13} width={32} height={32} rx={7} fill={colour(tone)} fillOpacity={0.13} />
        <Icon x={20} y={20} size={18} strokeWidth={2.25} color={colour(tone)} />
        <text x={55} y={26} fontSize={13} fontWeight={650} fill={colour('ink')}>
          {fit(name, width - 67, 13, 650)}
        </text>
        <g fill={colour('soft')} fontSize={11}>
          <text x={55} y={42} fontSize={11.5}>
            {fit(blockSummary(block, blockType), width - 67, 11.5)}
          </text>
          {block.note && (
            <text x={13} y={70}>
              {fit(block.note, width - 26, 11)}
            </text>
          )}
          <text x={labelX} y={labelY}>
            {label}
            {state && state.leftOut > 0 && (
              <tspan {...(direction === 'down' ? { dx: 8 } : { x: labelX, dy: 24 })} fontWeight={600}>
                {formatNumber(state.leftOut)} left out
              </tspan>
            )}
            {state && state.rejected > 0 && (
              <tspan
                {...(direction === 'down' ? { dx: 8 } : { x: labelX, dy: 24 })}
                fontWeight={600}
                fill={colour('warn')}
              >
                {formatNumber(state.rejected)} set aside
              </tspan>
            )}
          </text>
        </g>
      </g>
    </>
  );
}

function PictureInlets({
  card: { inlets = [], width },
  direction,
  colour,
  fit,
}: Pick<PictureProps, 'direction' | 'colour' | 'fit'> & { card: Card }): ReactNode {
  const isDown = direction === 'down';
  const cell = { width: isDown ? width / inlets.length : width, height: headHeight(1, direction) };
  return inlets.map(({ label, pipe }, index) => (
    <g
      key={index}
      transform={isDown ? `translate(${index * cell.width} 0)` : `translate(0 ${index * cell.height})`}
    >
      <path
        d={`M0 ${isDown && index > 0 ? `0V${cell.height}` : cell.height}H${cell.width}`}
        fill="none"
        stroke={colour('line')}
      />
      <text
        x={isDown ? cell.width / 2 : 11}
        y={14}
        textAnchor={isDown ? 'middle' : 'start'}
        fontSize={11}
        fill={colour(pipe ? 'soft' : 'warn')}
      >
        {fit(label, cell.width - (isDown ? 8 : 22), 11)}
      </text>
    </g>
  ));
}
