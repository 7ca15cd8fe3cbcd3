import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Arrangement, arrangementOf, followEdit } from './arrangement.ts';
import { BLOCK_SIZE, type Direction, overlaps, type Shape } from './geometry.ts';

/** `shape('A B C', 'B D')` is the chain A → B → C with a branch from B to D. */
function shape(...chains: string[]): Shape {
  const lists = chains.map((chain) => chain.split(' '));
  return {
    blocks: [...new Set(lists.flat())].map((name) => ({ name, ...BLOCK_SIZE })),
    pipes: lists.flatMap((names) => names.slice(1).map((to, index) => ({ from: names[index]!, to }))),
  };
}

const empty = (direction: Direction = 'down') => arrangementOf(new Map(), { direction, byHand: false });
const through = (...shapes: Shape[]) => shapes.reduce((before, next) => followEdit(before, next), empty());
const places = ({ positions }: Arrangement) =>
  Object.fromEntries([...positions].map(([name, { x, y }]) => [name, [x, y]]));

describe('an arrangement after an edit', () => {
  it('puts a new block behind its source and moves no other', () => {
    expect(places(through(shape('A B'), shape('A B C')))).toEqual({ A: [0, 0], B: [0, 104], C: [0, 208] });
  });

  it('puts a branch beside the first', () => {
    expect(places(through(shape('A B'), shape('A B', 'A C')))).toEqual({
      A: [0, 0],
      B: [0, 104],
      C: [268, 104],
    });
  });

  it('slides only what follows to make room on a pipe, and back on undo', () => {
    const [before, after] = [shape('A B C', 'X Y'), shape('A N B C', 'X Y')];
    expect(places(through(before, after))).toEqual({
      ...places(through(before)),
      N: [0, 104],
      B: [0, 208],
      C: [0, 312],
    });
    expect(places(through(before, after, before))).toEqual(places(through(before)));
  });

  it('leaves the gap of a deleted block', () => {
    expect(places(through(shape('A B C'), shape('A C')))).toEqual({ A: [0, 0], C: [0, 208] });
  });

  it('keeps the place of a renamed block', () => {
    const dropped = followEdit(through(shape('A')), shape('A B'), { x: 500, y: 70 });
    expect(places(followEdit(dropped, shape('A Better')))).toEqual({ A: [0, 0], Better: [500, 70] });
  });

  it('moves a typed block to its source once its pipe is typed, but not a dropped one', () => {
    const [start, loose, piped] = [shape('A B C'), shape('A B C', 'D'), shape('A B C', 'A D')];
    expect(places(through(start, loose, piped)).D).toEqual([268, 104]);
    const dropped = followEdit(through(start), loose, { x: 700, y: 9 });
    expect(places(followEdit(dropped, piped)).D).toEqual([700, 9]);
  });

  it('takes what fits from a stale layout file', () => {
    const stored = new Map(Object.entries({ Gone: { x: 1, y: 1 }, A: { x: 40, y: 50 } }));
    const arrangement = arrangementOf(stored, { direction: 'right', byHand: true });
    expect(places(followEdit(arrangement, shape('A B')))).toEqual({ A: [40, 50], B: [412, 50] });
  });

  it('places every block of any graph apart from the others, circles too', () => {
    const chain = fc
      .array(fc.constantFrom(...'A B C D E F G H'.split(' ')), { minLength: 1 })
      .map((names) => names.join(' '));
    fc.assert(
      fc.property(fc.array(chain), fc.constantFrom<Direction>('down', 'right'), (chains, direction) => {
        const graph = shape(...chains);
        const boxes = [...followEdit(empty(direction), graph).positions.values()].map((position) => ({
          ...position,
          ...BLOCK_SIZE,
        }));
        expect(boxes).toHaveLength(graph.blocks.length);
        expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});
