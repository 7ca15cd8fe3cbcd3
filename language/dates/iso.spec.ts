import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isDate, isDateTime, readIso } from './iso.ts';

it.each([
  ['2024-03-09', '2024-03-09T00:00:00'],
  ['2024-03-09 14:45', '2024-03-09T14:45:00'],
  ['2024-03-09 14:45:10Z', '2024-03-09T14:45:10'],
  ['2024-03-09T14:45:10.000', '2024-03-09T14:45:10'],
  ['2024-03-09T14:45:10,25', '2024-03-09T14:45:10.250'],
  ['2024-03-09T23:59:59.999999Z', '2024-03-09T23:59:59.999'],
  ['2024-03-01 00:15:00+0530', '2024-02-29T18:45:00'],
  ['2024-12-31 22:00:00 -02', '2025-01-01T00:00:00'],
])('reads %s', (text, value) => {
  expect(readIso(text)).toBe(value);
  expect([isDateTime(text), isDateTime(value)]).toEqual([false, true]);
});

it.each(
  `2023-02-29 2024-04-31 2024-00-10 2024-13-01 0000-01-01 2024-3-9 24-03-09 2024-03 20240309 ２０２４-03-09 2024-03-09Z
   2024-02-30T10:00:00 2024-03-09T14 2024-03-09T24:00:00 2024-03-09T14:60:00 2024-03-09T23:59:60
   2024-03-09T14:45+24:00 0001-01-01T00:00+01:00 9999-12-31T23:00-01:00`.split(/\s+/),
)('refuses %s', (text) => {
  expect([readIso(text), isDate(text), isDateTime(text)]).toEqual([undefined, false, false]);
});

it('brings an offset to UTC as Date does', () => {
  const dates = fc.date({ min: new Date('0001-01-03'), max: new Date('9999-12-29'), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.stringMatching(/^[+-]([01][0-9]|2[0-3]):[0-5][0-9]$/), (date, offset) => {
      const text = date.toISOString().replace('Z', offset);
      expect(readIso(text)).toBe(new Date(text).toISOString().replace(/(\.000)?Z/, ''));
    }),
    { seed: 11, numRuns: 2000 },
  );
});
