import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  addDays,
  addMonths,
  dateOf,
  dayNumberOf,
  millisecondsOf,
  partsOf,
  weekdayOf,
  weekOf,
} from './calendar.ts';

const DAY = 86_400_000;
const [first, last] = [Date.parse('0001-01-01T00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];
const textAt = (time: number) =>
  time >= first && time <= last ? new Date(time).toISOString().replace(/(\.000)?Z/, '') : undefined;
const times = fc.integer({ min: first, max: last });
const options = { seed: 11, numRuns: 2000 };

it('agrees with Date on every day of the 400 years after which the calendar repeats', () => {
  const wrong = [];
  let [text, week] = ['1800-12-29', 0];
  for (let time = Date.UTC(1800, 11, 29); time < Date.UTC(2201, 0, 9); time += DAY) {
    const date = new Date(time);
    // Week 1 is the one with 4 January.
    const sunday = new Date(time + 6 * DAY);
    if (date.getUTCDay() === 1)
      week =
        sunday.getUTCMonth() === 0 && sunday.getUTCDate() >= 4 && sunday.getUTCDate() <= 10 ? 1 : week + 1;
    const isRight =
      text === dateOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()) &&
      dayNumberOf(text) === time / DAY &&
      weekdayOf(text) === (date.getUTCDay() || 7) &&
      weekOf(text) === week;
    if (!isRight) wrong.push(text);
    text = addDays(text, 1);
  }
  expect(wrong).toEqual([]);
  expect(text).toBe('2201-01-09');
});

it('takes any datetime apart', () => {
  fc.assert(
    fc.property(times, (time) => {
      const [text, date] = [textAt(time), new Date(time)];
      expect(millisecondsOf(text)).toBe(time);
      expect(partsOf(text)).toEqual({
        year: date.getUTCFullYear(),
        month: date.getUTCMonth() + 1,
        day: date.getUTCDate(),
        hour: date.getUTCHours(),
        minute: date.getUTCMinutes(),
        second: date.getUTCSeconds(),
        millisecond: date.getUTCMilliseconds(),
      });
    }),
    options,
  );
});

it('adds days and months, and keeps the time', () => {
  fc.assert(
    fc.property(times, fc.integer({ min: -50_000, max: 50_000 }), (time, count) => {
      expect(addDays(textAt(time), count * 37)).toBe(textAt(time + count * 37 * DAY));
      const later = new Date(time);
      later.setUTCMonth(later.getUTCMonth() + count);
      // It has run over into the next month.
      if (later.getUTCDate() !== new Date(time).getUTCDate()) later.setUTCDate(0);
      expect(addMonths(textAt(time), count)).toBe(textAt(later.getTime()));
    }),
    options,
  );
});
