export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A block with several inputs has a labelled port for each pipe, its inlets. */
export type Outline = Size & { inlets?: number };

export type Box = Point & Outline;

/** The way that the data flows. */
export type Direction = 'down' | 'right';

/** The top left corner of each block, by name. */
export type Positions = ReadonlyMap<string, Point>;

/** All that the layout needs to know of a graph. */
export interface Shape {
  blocks: ({ name: string } & Outline)[];
  pipes: { from: string; to: string; inlet?: number }[];
}

export const BLOCK_SIZE: Size = { width: 236, height: 58 };
export const NOTED_BLOCK_SIZE: Size = { width: 236, height: 80 };
export const PORT_SIZE: Size = { width: 236, height: 34 };

const INLET_HEIGHT = 20;

/** The labels of the inlets stand above a block's name: side by side, or sideways one below the other. */
export function headHeight(inlets: number | undefined, direction: Direction): number {
  return inlets ? INLET_HEIGHT * (direction === 'down' ? 1 : inlets) : 0;
}

/** Between a block and the next: room for the pipe's label. */
export const FLOW_GAP: Record<Direction, number> = { down: 46, right: 136 };
/** Extra room behind a block whose pipe forks, or meets others. */
export const FORK_GAP = 26;
/** Between branches. */
export const SIDE_GAP = 32;

export function overlaps(a: Box, b: Box, margin = 0): boolean {
  return (
    a.x < b.x + b.width + margin &&
    b.x < a.x + a.width + margin &&
    a.y < b.y + b.height + margin &&
    b.y < a.y + a.height + margin
  );
}

export function boundsOf(boxes: Iterable<Box>): Box | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    left = Math.min(left, box.x);
    top = Math.min(top, box.y);
    right = Math.max(right, box.x + box.width);
    bottom = Math.max(bottom, box.y + box.height);
  }
  return left === Infinity ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

export function centreOf(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export function wholePoint({ x, y }: Point): Point {
  return { x: Math.round(x), y: Math.round(y) };
}
