import fc from 'fast-check';
import { expect, it } from 'vitest';
import { primitives } from '../../language/types/primitives.ts';
import { cellReader } from './read-cell.ts';

it('reads each number exactly as the language does, after trimming', () => {
  const texts = fc.oneof(
    fc.stringMatching(/^-?\d{0,9}[.,]?\d{0,8}$/),
    fc.stringMatching(/^[-+\d.,eE x]{0,7}$/),
  );
  fc.assert(
    fc.property(texts, (text) => {
      expect(cellReader('decimal')(text)).toBe(primitives.decimal.parse(text.trim()));
      const integer = cellReader('integer')(text);
      expect(typeof integer === 'bigint' ? Number(integer) : integer).toBe(
        primitives.integer.parse(text.trim()),
      );
    }),
    { seed: 4, numRuns: 5000 },
  );
});
