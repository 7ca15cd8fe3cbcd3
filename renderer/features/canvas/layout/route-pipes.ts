import { type Box, type Direction, FLOW_GAP, type Point, type Positions, type Shape } from './geometry.ts';
import { pipeRoute, portOf, turned } from './pipe-route.ts';

/** How near a pipe may come to a block, and to a pipe that runs beside it. */
const CLEARANCE = { block: 7, pipe: 4 };
/** Between pipes that run side by side. */
const TRACK = 8;
/** How far from a block's side a pipe passes it. */
const DETOURS = [16, 16 + TRACK];
const MOST_DETOURS = 12;
/** In pixels of pipe. Pipes that lie on each other cannot be told apart, which is worse than a crossing. */
const COST = { block: 1e6, overlap: 3e4, crossing: 1e4, corner: 40 };

/** Bounds the search in a large tangle, where it would take seconds. The other pipes then go the plain way. */
const MOST_CHECKS = 3e6;

interface Line {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

interface Pipe {
  from: string;
  start: Point;
  end: Point;
  route: Point[];
  /** None until it has its route. */
  lines: Line[];
}

interface Field {
  blocks: Line[];
  pipes: Pipe[];
  direction: Direction;
  checksLeft: number;
}

interface Obstacles {
  blocks: Line[];
  lines: Line[];
}

/**
 * The corners of each of the shape's pipes, round the blocks and clear of each other where there is room.
 * ELK's own routes would hold only until a block is moved or added.
 */
export function routePipes(shape: Shape, positions: Positions, direction: Direction): Point[][] {
  // Worked out top-down; a sideways layout is the same, mirrored at the diagonal.
  const turn = (point: Point): Point => turned(point, direction);
  const boxes = new Map(
    shape.blocks.map((block) => [block.name, { ...block, ...(positions.get(block.name) ?? { x: 0, y: 0 }) }]),
  );
  const blocks = Array.from(boxes.values(), (box: Box) =>
    lineBetween(turn(box), turn({ x: box.x + box.width, y: box.y + box.height })),
  );
  const pipes = shape.pipes.map(({ from, to, inlet }): Pipe => {
    const start = portOf(boxes.get(from)!, 'output', direction);
    const end = portOf(boxes.get(to)!, 'input', direction, inlet);
    return {
      from,
      start: turn(start),
      end: turn(end),
      route: pipeRoute(start, end, direction).map(turn),
      lines: [],
    };
  });
  // Of pipes that turn the same way, the inner one turns first.
  const inTurn = pipes.toSorted(
    (a, b) =>
      a.route.length - b.route.length ||
      a.end.y - a.start.y - (b.end.y - b.start.y) ||
      Math.sign(b.end.x - b.start.x) * b.start.x - Math.sign(a.end.x - a.start.x) * a.start.x,
  );
  const field = { blocks, pipes, direction, checksLeft: MOST_CHECKS };
  for (const pipe of inTurn) improve(pipe, field);
  // The first ones could not see the later ones.
  for (const pipe of inTurn) if (pipe.route.length > 2) improve(pipe, field);
  return pipes.map(({ route }) => route.map(turn));
}

/** The blocks, and the pipes from other blocks, that touch an area. The branches of a fork share their trunk. */
function obstaclesIn(area: Line, { from }: Pipe, field: Field): Obstacles {
  const lines: Line[] = [];
  for (const other of field.pipes)
    if (other.from !== from)
      for (const line of other.lines) if (meet(line, area, CLEARANCE.pipe)) lines.push(line);
  return { blocks: field.blocks.filter((block) => meet(block, area, CLEARANCE.block)), lines };
}

function improve(pipe: Pipe, field: Field): void {
  const { start, end } = pipe;
  pipe.lines = linesOf(pipe.route);
  if (field.checksLeft <= 0) return;
  let least = faultsOf(pipe.lines, obstaclesIn(pipe.lines.reduce(around), pipe, field), Infinity);
  if (least === 0) return;
  const reach = 2 * FLOW_GAP[field.direction];
  const [top, bottom] = [Math.min(start.y, end.y - reach), Math.max(end.y, start.y + reach)];
  const near = obstaclesIn({ left: -Infinity, right: Infinity, top, bottom }, pipe, field);
  let leastEffort = 0;
  for (const route of waysBetween(start, end, near.blocks, field.direction)) {
    const lines = linesOf(route);
    const effort = lines.reduce((sum, line) => sum + lengthOf(line) + COST.corner, 0);
    if (least === 0 && effort >= leastEffort) continue;
    field.checksLeft -= lines.length * (near.blocks.length + near.lines.length);
    const faults = faultsOf(lines, near, least);
    if (faults > least || (faults === least && effort >= leastEffort)) continue;
    [least, leastEffort, pipe.route, pipe.lines] = [faults, effort, route, lines];
  }
}

/** With one turn to the side, behind the label or just before the end; or with both, and past the blocks. */
function* waysBetween(start: Point, end: Point, blocks: Line[], direction: Direction): Iterable<Point[]> {
  const tracks = [0, 1, 2, 3, 4].map((count) => count * TRACK);
  const early = tracks.map((track) => start.y + FLOW_GAP[direction] - 10 + track);
  const late = [...tracks.slice(1), 0].map((track) => end.y - 10 - track);
  for (const y of [...early, ...late])
    if (y > start.y + TRACK && y < end.y - TRACK) yield [start, { x: start.x, y }, { x: end.x, y }, end];

  const offside = (x: number): number => Math.abs(x - start.x) + Math.abs(x - end.x);
  const sides = blocks.flatMap(({ left, right }) => DETOURS.flatMap((gap) => [left - gap, right + gap]));
  const lanes = [...new Set(sides)].sort((a, b) => offside(a) - offside(b));
  for (const x of new Set([...lanes.slice(0, MOST_DETOURS), Math.min(...lanes), Math.max(...lanes)]))
    for (const y of [...early.slice(0, 3), start.y + 12])
      for (const last of [...late.slice(0, 2), end.y - 10])
        yield [start, { x: start.x, y }, { x, y }, { x, y: last }, { x: end.x, y: last }, end];
}

/** It stops counting once they are more than `enough`. */
function faultsOf(lines: Line[], { blocks, lines: others }: Obstacles, enough: number): number {
  let cost = 0;
  for (const [index, line] of lines.entries()) {
    if (cost > enough) break;
    // Its two ends touch their blocks.
    const top = line.top + (index === 0 ? CLEARANCE.block : 0);
    const bottom = line.bottom - (index === lines.length - 1 ? CLEARANCE.block : 0);
    const inner = { ...line, top, bottom };
    for (const block of blocks) if (meet(inner, block, CLEARANCE.block)) cost += COST.block;
    for (const other of others)
      if (meet(line, other, CLEARANCE.pipe))
        cost += isLevel(line) === isLevel(other) ? COST.overlap : COST.crossing;
  }
  return cost;
}

const meet = (a: Line, b: Line, margin: number): boolean =>
  a.left < b.right + margin &&
  b.left < a.right + margin &&
  a.top < b.bottom + margin &&
  b.top < a.bottom + margin;
const isLevel = ({ top, bottom }: Line): boolean => top === bottom;
const lengthOf = ({ left, right, top, bottom }: Line): number => right - left + bottom - top;
const linesOf = (route: Point[]): Line[] =>
  route.slice(1).map((end, index) => lineBetween(route[index]!, end));

const around = (a: Line, b: Line): Line =>
  lineBetween(
    { x: Math.min(a.left, b.left), y: Math.min(a.top, b.top) },
    { x: Math.max(a.right, b.right), y: Math.max(a.bottom, b.bottom) },
  );

function lineBetween(a: Point, b: Point): Line {
  return {
    left: Math.min(a.x, b.x),
    right: Math.max(a.x, b.x),
    top: Math.min(a.y, b.y),
    bottom: Math.max(a.y, b.y),
  };
}
