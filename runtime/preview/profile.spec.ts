import { expect, it } from 'vitest';
import { profileOf } from './profile.ts';

const profile = (primitive, cells) =>
  profileOf(
    { name: 'Day', type: primitive, primitive },
    cells.map((cell) => [cell]),
    0,
  );

it('gives a few dates a bar for each day, in the order of the calendar', () => {
  expect(profile('date', ['2024-03-01', null, '2024-02-28', '2024-03-01'])).toMatchObject({
    empty: 1,
    distinct: 2,
    range: { min: '2024-02-28', max: '2024-03-01' },
    histogram: [1, 0, 2],
  });
});

it('shares times out over twelve bars', () => {
  const { histogram } = profile('datetime', [
    '2024-03-09T12:00:00',
    '2024-03-09T00:00:00',
    '2024-03-09T02:30:00.250',
  ]);
  expect(histogram).toEqual([1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
});
