import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits, EditLog } from './text-edits.ts';

it('gathers any sequence of edits into sorted edits of the first text', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', ';', '\n'), maxLength: 20 });
  const steps = fc.array(fc.tuple(fc.nat(), fc.nat(4), text));
  fc.assert(
    fc.property(text, steps, (original, steps) => {
      const log = new EditLog(original);
      let current = original;
      for (const [at, length, insert] of steps) {
        const from = at % (current.length + 1);
        const edit = { from, to: Math.min(from + length, current.length), insert };
        log.add(current, edit);
        current = applyEdits(current, [edit]);
      }
      expect(applyEdits(original, log.edits)).toBe(current);
      const offsets = log.edits.flatMap((edit) => [edit.from, edit.to]);
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }),
    { seed: 1, numRuns: 500 },
  );
});
