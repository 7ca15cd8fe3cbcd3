import { expect, it } from 'vitest';
import { shareUnchanged } from './share-unchanged.ts';

const block = (name, table) => ({ name, properties: { table }, missing: [] });

it('gives back the old object when nothing differs', () => {
  const before = { blocks: [block('A', 'a')] };
  expect(shareUnchanged(before, structuredClone(before))).toBe(before);
});

it('keeps the blocks that did not change, also behind an inserted one', () => {
  const before = [block('A', 'a'), block('B', 'b')];
  const next = [block('New', 'n'), block('A', 'a'), block('B', 'changed')];
  const shared = shareUnchanged(before, next);
  expect(shared).toEqual(next);
  expect(shared[1]).toBe(before[0]);
  expect(shared[2]).not.toBe(before[1]);
  expect(shared[2].missing).toBe(before[1].missing);
});

it('notices a key that was swapped for another', () => {
  expect(Object.keys(shareUnchanged({ a: undefined }, { b: undefined }))).toEqual(['b']);
});
