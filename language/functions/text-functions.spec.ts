import fc from 'fast-check';
import { expect, it } from 'vitest';
import { calculation } from '../evaluate/fixtures/calculate.ts';

const codePoints = fc.array(fc.constantFrom('a', 'é', '\u0301', '🐸', '𝒳', '-'), { maxLength: 9 });

it.each([
  ['left(`text`, `integer`)', (all, count) => all.filter((_, index) => index < count)],
  ['right(`text`, `integer`)', (all, count) => all.filter((_, index) => index >= all.length - count)],
  ['mid(`text`, 3, `integer`)', (all, count) => all.filter((_, index) => index >= 2 && index < 2 + count)],
  [
    'mid(`text`, `integer` + 1, 2)',
    (all, count) => all.filter((_, index) => index === count || index === count + 1),
  ],
  [
    'padLeft(`text`, `integer`, "🐟")',
    (all, count) => [...Array(Math.max(0, count - all.length)).fill('🐟'), ...all],
  ],
])('%s counts code points', async (formula, expected) => {
  const { cellFor } = await calculation(formula);
  fc.assert(
    fc.property(codePoints, fc.nat(11), (all, count) => {
      expect(cellFor({ text: all.join(''), integer: count })).toBe(expected(all, count).join(''));
    }),
    { seed: 11, numRuns: 300 },
  );
});

it('part gives back the pieces that a text was joined from', async () => {
  const { cellFor } = await calculation('part(`text`, "; ", `integer`)');
  const pieces = fc.array(fc.stringMatching(/^[a;]{0,3}$/), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(pieces, fc.integer({ min: -6, max: 6 }), (all, position) => {
      const piece = all[position < 0 ? all.length + position : position - 1];
      expect(cellFor({ text: all.join('; '), integer: position })).toBe(piece ?? null);
    }),
    { seed: 11, numRuns: 500 },
  );
});
