import {
  BLOCK_SIZE,
  type Box,
  type Direction,
  FLOW_GAP,
  headHeight,
  type Outline,
  type Point,
} from './geometry.ts';

const CORNER_RADIUS = 10;
/** How far a pipe that runs against the flow first goes straight. */
const STUB = 20;

/** Where pipes meet a block, from its top left corner. */
export function portOffset(
  { width, height, inlets }: Outline,
  side: 'input' | 'output',
  direction: Direction,
  inlet = 0,
): Point {
  const head = headHeight(inlets, direction);
  if (side === 'input' && inlets) {
    const share = (inlet + 0.5) / inlets;
    return direction === 'down'
      ? { x: Math.round(width * share), y: 0 }
      : { x: 0, y: Math.round(head * share) };
  }
  return direction === 'down'
    ? { x: width / 2, y: side === 'input' ? 0 : height }
    : { x: side === 'input' ? 0 : width, y: head + Math.min(height - head, BLOCK_SIZE.height) / 2 };
}

export function portOf(box: Box, side: 'input' | 'output', direction: Direction, inlet?: number): Point {
  const offset = portOffset(box, side, direction, inlet);
  return { x: box.x + offset.x, y: box.y + offset.y };
}

/** The inlet whose label or port is at this point. The rest of the block has none. */
export function inletAt(box: Box, point: Point, direction: Direction): number | undefined {
  const head = headHeight(box.inlets, direction);
  if (!box.inlets || point.y > box.y + head) return undefined;
  const share = direction === 'down' ? (point.x - box.x) / box.width : (point.y - box.y) / head;
  return Math.max(0, Math.min(box.inlets - 1, Math.floor(share * box.inlets)));
}

export const turned = ({ x, y }: Point, direction: Direction): Point =>
  direction === 'down' ? { x, y } : { x: y, y: x };

/** The corners of a pipe. It turns only behind its label, so the branches of a fork share one trunk. */
export function pipeRoute(from: Point, to: Point, direction: Direction): Point[] {
  const turn = (point: Point): Point => turned(point, direction);
  const [start, end] = [turn(from), turn(to)];
  const length = end.y - start.y;
  if (length > 0 && Math.abs(end.x - start.x) < 1.5) return [from, to];
  if (length >= STUB) {
    const y = start.y + Math.max(length / 2, Math.min(FLOW_GAP[direction] - 14, length - 12));
    const level = Math.min(y, start.y + FLOW_GAP[direction]);
    return [start, { x: start.x, y: level }, { x: end.x, y: level }, end].map(turn);
  }
  const breadth = direction === 'down' ? BLOCK_SIZE.width : BLOCK_SIZE.height;
  const x =
    Math.abs(end.x - start.x) > breadth
      ? (start.x + end.x) / 2
      : Math.min(start.x, end.x) - breadth / 2 - STUB;
  const [below, above] = [start.y + STUB + 12, end.y - STUB];
  return [start, { x: start.x, y: below }, { x, y: below }, { x, y: above }, { x: end.x, y: above }, end].map(
    turn,
  );
}

/** An SVG path through the corners, rounded. */
export function pathThrough(route: Point[]): string {
  return route
    .map((corner, index) => {
      const [before, after] = [route[index - 1], route[index + 1]];
      if (!before || !after) return `${before ? 'L' : 'M'}${corner.x} ${corner.y}`;
      const radius = Math.min(CORNER_RADIUS, distance(before, corner) / 2, distance(corner, after) / 2);
      const towards = (other: Point): string =>
        `${corner.x + Math.sign(other.x - corner.x) * radius} ${corner.y + Math.sign(other.y - corner.y) * radius}`;
      return `L${towards(before)}Q${corner.x} ${corner.y} ${towards(after)}`;
    })
    .join('');
}

export function distanceToRoute(point: Point, route: Point[]): number {
  const clamp = (value: number, a: number, b: number): number =>
    Math.max(Math.min(a, b), Math.min(Math.max(a, b), value));
  return Math.min(
    ...route.slice(1).map((end, index) => {
      const start = route[index] ?? end;
      return distance(point, { x: clamp(point.x, start.x, end.x), y: clamp(point.y, start.y, end.y) });
    }),
  );
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
