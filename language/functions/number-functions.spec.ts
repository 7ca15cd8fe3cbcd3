import fc from 'fast-check';
import { expect, it } from 'vitest';
import { calculation } from '../evaluate/fixtures/calculate.ts';

it('rounds as decimal arithmetic does', async () => {
  const { cellFor } = await calculation('round(`decimal`, `integer`)');
  // Up to 15 digits are the ones that a double is written with. Halves are rare by chance.
  const anyUnits = fc.bigInt({ min: 0n, max: 10n ** 13n });
  const units = fc.oneof(
    anyUnits,
    anyUnits.map((start) => start * 10n + 5n),
    fc.bigInt({ min: 0n, max: 99_999n }).map((start) => start * 10n + 5n),
  );
  const [places, dropped] = [
    fc.integer({ min: -3, max: 20 }),
    fc.oneof(fc.constant(1), fc.integer({ min: 0, max: 16 })),
  ];
  fc.assert(
    fc.property(units, places, dropped, fc.constantFrom('', '-'), (all, scale, lost, sign) => {
      const step = 10n ** BigInt(lost);
      const kept = (2n * all + step) / (2n * step);
      const digits = scale - lost;
      const rounded = cellFor({ decimal: Number(`${sign}${all}e${-scale}`), integer: digits });
      return Object.is(rounded, Number(`${sign}${kept}e${-digits}`) + 0);
    }),
    { seed: 11, numRuns: 20_000 },
  );
  expect(cellFor({ decimal: 8.345, integer: 2 })).toBe(8.35);
});
