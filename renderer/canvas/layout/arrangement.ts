import type { Direction, Point, Positions, Shape } from './geometry.ts';
import { placeBlocks } from './place-blocks.ts';

/** Where the blocks of one graph stand. */
export interface Arrangement {
  direction: Direction;
  positions: Positions;
  /** The user placed blocks, so the positions belong in the layout file. */
  byHand: boolean;
  /** What the positions are for. None while they come straight from the layout file. */
  shape?: Shape;
  /** Blocks that were parked for want of a pipe. They move to their neighbour once they get one. */
  parked: ReadonlySet<string>;
  /** The positions of recent shapes, so that undo and redo bring back the picture too. */
  earlier: ReadonlyMap<string, Pick<Arrangement, 'positions' | 'parked'>>;
}

const SHAPES_REMEMBERED = 30;

export function arrangementOf(
  positions: Positions,
  settings: Pick<Arrangement, 'direction' | 'byHand' | 'shape'>,
): Arrangement {
  return { ...settings, positions, parked: new Set(), earlier: new Map() };
}

export function signatureOf({ blocks, pipes }: Shape): string {
  return `${blocks.map((block) => block.name).join()} ${pipes.map(({ from, to }) => `${from}>${to}`).join()}`;
}

/** Carries an arrangement over an edit. `dropped` is where the user let go of a new block. */
export function followEdit(before: Arrangement, shape: Shape, dropped?: Point): Arrangement {
  const signature = signatureOf(shape);
  const earlier = new Map(before.earlier);
  if (before.shape) {
    const signatureBefore = signatureOf(before.shape);
    if (signatureBefore === signature) return { ...before, shape };
    earlier.delete(signatureBefore);
    earlier.set(signatureBefore, { positions: before.positions, parked: before.parked });
    for (const oldest of earlier.keys()) if (earlier.size > SHAPES_REMEMBERED) earlier.delete(oldest);
  }
  const remembered = dropped ? undefined : earlier.get(signature);
  if (remembered) return { ...before, ...remembered, shape, earlier };

  const known = new Map(before.positions);
  const parked = new Set(before.parked);
  for (const [from, to] of renamesBetween(before.shape, shape)) {
    const position = known.get(from);
    if (position) known.set(to, position);
    if (parked.delete(from)) parked.add(to);
  }
  const piped = new Set(shape.pipes.flatMap(({ from, to }) => [from, to]));
  const fed = new Set(shape.pipes.map((pipe) => pipe.to));
  for (const name of parked) {
    if (fed.has(name)) known.delete(name);
    if (piped.has(name)) parked.delete(name);
  }
  const added = shape.blocks.map((block) => block.name).filter((name) => !known.has(name));
  const first = added.find((name) => !fed.has(name)) ?? added[0];
  if (dropped && first !== undefined) known.set(first, dropped);
  else for (const name of added) if (!piped.has(name)) parked.add(name);

  return { ...before, shape, parked, earlier, positions: placeBlocks(shape, known, before.direction) };
}

/** A block that went and one that came, at the same place in the text, are one block with a new name. */
function renamesBetween(before: Shape | undefined, after: Shape): [from: string, to: string][] {
  if (before?.blocks.length !== after.blocks.length) return [];
  const namesBefore = new Set(before.blocks.map((block) => block.name));
  const namesAfter = new Set(after.blocks.map((block) => block.name));
  return after.blocks.flatMap(({ name }, index) => {
    const old = before.blocks[index]?.name;
    return old !== undefined && !namesAfter.has(old) && !namesBefore.has(name) ? [[old, name]] : [];
  });
}
