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

function signatureOf({ blocks, pipes }: Shape): string {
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
  const rename = renameBetween(before.shape?.blocks ?? [], shape.blocks);
  const renamedAt = rename && known.get(rename.from);
  if (renamedAt) {
    known.set(rename.to, renamedAt);
    if (parked.delete(rename.from)) parked.add(rename.to);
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

/** Whether so little is left of the graph that it is better laid out anew. */
export function startsAfresh({ positions, byHand, shape: before }: Arrangement, shape: Shape): boolean {
  const kept = shape.blocks.filter(({ name }) => positions.has(name)).length;
  const added = shape.blocks.length - kept;
  if (kept === 0) return added > 1;
  return !byHand && before !== undefined && kept < positions.size && added > Math.max(kept, 2);
}

/** One name that went and one that came, at the same place in the text, are one thing with a new name. */
export function renameBetween(
  before: { name: string }[],
  after: { name: string }[],
): { from: string; to: string } | undefined {
  if (before.length !== after.length) return undefined;
  const [rename, another] = after.flatMap(({ name }, index) => {
    const from = before[index]?.name;
    return from === undefined || from === name ? [] : [{ from, to: name }];
  });
  return another ? undefined : rename;
}
