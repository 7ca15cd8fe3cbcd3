import fc from 'fast-check';
import { expect, it } from 'vitest';
import { textParsers } from '../../language/evaluate/parse-text.ts';
import { cellReader } from './read-cell.ts';

it('reads each number exactly as the language does, after trimming', () => {
  const texts = fc.oneof(
    fc.stringMatching(/^-?\d{0,9}[.,]?\d{0,8}$/),
    fc.stringMatching(/^[-+\d.,eE x]{0,7}$/),
  );
  fc.assert(
    fc.property(texts, (text) => {
      expect(cellReader('decimal')(text)).toBe(textParsers.decimal(text.trim()));
      const integer = cellReader('integer')(text);
      expect(typeof integer === 'bigint' ? Number(integer) : integer).toBe(textParsers.integer(text.trim()));
    }),
    { seed: 4, numRuns: 5000 },
  );
});
