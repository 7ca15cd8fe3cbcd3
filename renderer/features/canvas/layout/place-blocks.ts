import {
  boundsOf,
  type Box,
  type Direction,
  FLOW_GAP,
  FORK_GAP,
  overlaps,
  type Point,
  type Positions,
  type Shape,
  SIDE_GAP,
  type Size,
  wholePoint,
} from './geometry.ts';

/**
 * Finds a place for each block that has none, beside its neighbours. The others stay, except that
 * blocks slide along the flow where a new one in front of them would have no room.
 */
export function placeBlocks(shape: Shape, known: Positions, direction: Direction): Positions {
  // Worked out top-down; a sideways layout is the same, mirrored at the diagonal.
  const turn = <T extends Point>(point: T): T =>
    direction === 'down' ? point : { ...point, x: point.y, y: point.x };
  const sizes = new Map(
    shape.blocks.map(({ name, width, height }) => [
      name,
      direction === 'down' ? { width, height } : { width: height, height: width },
    ]),
  );
  const boxes = new Map<string, Box>();
  for (const [name, size] of sizes) {
    const position = known.get(name);
    if (position) boxes.set(name, { ...turn(position), ...size });
  }
  const outgoing = Map.groupBy(shape.pipes, (pipe) => pipe.from);
  // The main input first: a block stays in that one's lane.
  const incoming = Map.groupBy(
    shape.pipes.toSorted((a, b) => (a.inlet ?? 0) - (b.inlet ?? 0)),
    (pipe) => pipe.to,
  );
  const parentsOf = (name: string): string[] => incoming.get(name)?.map((pipe) => pipe.from) ?? [];
  const childrenOf = (name: string): string[] => outgoing.get(name)?.map((pipe) => pipe.to) ?? [];
  const gapBehind = (name: string): number =>
    FLOW_GAP[direction] +
    (childrenOf(name).length > 1 || childrenOf(name).some((child) => parentsOf(child).length > 1)
      ? FORK_GAP
      : 0);

  function downstreamOf(name: string): Set<string> {
    const found = new Set(childrenOf(name));
    for (const next of found) for (const child of childrenOf(next)) found.add(child);
    found.delete(name);
    return found;
  }

  /** The nearest blocks behind this one that have a place. */
  function placedBehind(name: string): Box[] {
    const open = new Set(childrenOf(name));
    for (const next of open) if (!boxes.has(next)) for (const child of childrenOf(next)) open.add(child);
    return [...open].flatMap((next) => boxes.get(next) ?? []);
  }

  function wantedPlace(name: string, size: Size): Point {
    const parentName = parentsOf(name).find((other) => boxes.has(other));
    const parent = parentName === undefined ? undefined : boxes.get(parentName);
    const behind = placedBehind(name);
    if (parent && parentsOf(name).length > 1) {
      const bottoms = parentsOf(name)
        .flatMap((other) => boxes.get(other) ?? [])
        .map(({ y, height }) => y + height);
      return { x: parent.x, y: Math.max(...bottoms) + FLOW_GAP[direction] + FORK_GAP };
    }
    if (parent && parentName !== undefined) {
      const [sibling] = childrenOf(parentName).flatMap((other) => boxes.get(other) ?? []);
      // A new branch starts level with the others; on an old one, the block stays in its lane.
      if (sibling && !behind[0]) return sibling;
      const lane = sibling && behind[0] ? behind[0] : parent;
      return { x: lane.x, y: parent.y + parent.height + gapBehind(parentName) };
    }
    if (behind[0]) return { x: behind[0].x, y: behind[0].y - size.height - gapBehind(name) };
    const all = boundsOf(boxes.values());
    if (!all) return { x: 0, y: 0 };
    return childrenOf(name).length > 0
      ? { x: all.x + all.width + 2 * SIDE_GAP, y: all.y }
      : { x: [...boxes.values()].at(-1)?.x ?? all.x, y: all.y + all.height + FLOW_GAP[direction] };
  }

  function makeRoomBehind(name: string, box: Box): void {
    const nearest = Math.min(...placedBehind(name).map((next) => next.y));
    const lacking = box.y + box.height + gapBehind(name) - nearest;
    // Blocks that the user put further up are not in the way.
    const sourceTop = Math.min(...parentsOf(name).map((parent) => boxes.get(parent)?.y ?? Infinity));
    const isAbove =
      nearest < box.y - FLOW_GAP[direction] && (parentsOf(name).length < 2 || nearest < sourceTop);
    if (lacking <= 0 || isAbove) return;
    for (const next of downstreamOf(name)) {
      const moved = boxes.get(next);
      if (moved) boxes.set(next, { ...moved, y: moved.y + lacking });
    }
  }

  function place(name: string): void {
    const size = sizes.get(name);
    if (!size || boxes.has(name)) return;
    const box = { ...wantedPlace(name, size), ...size };
    makeRoomBehind(name, box);
    const inTheWay = (): Box | undefined => boxes.values().find((other) => overlaps(box, other, 8));
    for (let other = inTheWay(); other; other = inTheWay()) box.x = other.x + other.width + SIDE_GAP;
    boxes.set(name, box);
  }

  const roots = shape.blocks.map((block) => block.name).filter((name) => !incoming.has(name));
  for (const name of inFlowOrder(roots, childrenOf, parentsOf)) place(name);
  // What is left lies on a circle of pipes.
  for (const name of sizes.keys()) place(name);

  return new Map(
    [...boxes].map(([name, box]) => {
      const [position, before] = [wholePoint(turn(box)), known.get(name)];
      return [name, before?.x === position.x && before.y === position.y ? before : position];
    }),
  );
}

/** Each branch to its end before the next, and a block after all that feed it. */
function inFlowOrder(
  roots: string[],
  childrenOf: (name: string) => string[],
  parentsOf: (name: string) => string[],
): Set<string> {
  const order = new Set<string>();
  const stack = roots.toReversed();
  for (let name = stack.pop(); name !== undefined; name = stack.pop()) {
    if (order.has(name) || !parentsOf(name).every((parent) => order.has(parent))) continue;
    order.add(name);
    stack.push(...childrenOf(name).toReversed());
  }
  return order;
}
