import { expect, it } from 'vitest';
import { keyTable } from './fixtures/key-tables.ts';
import { suggestKeys } from './suggest-keys.ts';

const times = (count: number, cell: (row: number) => any) =>
  Array.from({ length: count }, (_, row) => cell(row));
const suggested = async (main, lookup) =>
  (await suggestKeys({ main: keyTable('Orders', main), lookup: keyTable('Shops', lookup) })).suggestions;
const pairs = async (main, lookup) =>
  (await suggested(main, lookup)).map((pair) => `${pair.main} = ${pair.lookup}`);

it('finds a key by its values alone, and counts different values', async () => {
  expect(
    await suggested(
      { Where: ['text', ['N1', 'S2', 'N1', 'X9', '', null]], What: ['text', ['a', 'b', 'c', 'd', 'e', 'f']] },
      { Town: ['text', ['Alder', 'Birch', 'Cedar']], Sign: ['text', ['N1', 'S2', 'W3']] },
    ),
  ).toEqual([{ main: 'Where', lookup: 'Sign', found: 2, tried: 3, side: 'main', hasMore: false }]);
});

it('says when values match only loosely, or only across types', async () => {
  expect(
    await suggested(
      { Country: ['text', ['Chad ', 'PERU ', 'Atlantis ']], Post: ['integer', [1067, 20095, 80331]] },
      { 'Country Name': ['text', ['Peru', 'Chad', 'Mali']], Zip: ['text', ['80331', '01067', '20095']] },
    ),
  ).toMatchObject([
    { main: 'Country', lookup: 'Country Name', found: 2, tried: 3, needs: 'loose' },
    { main: 'Post', lookup: 'Zip', found: 3, tried: 3, needs: 'type' },
  ]);
});

it('suggests no constant, answer, small number or category on overlap alone', async () => {
  const columns = (prefix: string) => ({
    [`${prefix}a`]: ['text', times(40, () => 'EUR')],
    [`${prefix}b`]: ['boolean', times(40, (row) => row % 2 === 0)],
    [`${prefix}c`]: ['text', times(40, (row) => (row % 2 ? 'yes' : 'no'))],
    [`${prefix}d`]: ['integer', times(40, (row) => row + 1)],
    [`${prefix}e`]: ['text', times(40, (row) => String(row % 12))],
    [`${prefix}f`]: ['decimal', times(40, (row) => row / 4)],
    [`${prefix}g`]: ['text', times(40, (row) => ['red', 'green', 'blue'][row % 3])],
  });
  expect(await pairs(columns('x'), columns('y'))).toEqual([]);
});

it('tells small numbers apart by their names', async () => {
  expect(
    await pairs(
      {
        id: ['integer', times(30, (row) => row + 1)],
        quantity: ['integer', times(30, (row) => (row % 5) + 1)],
        shop_id: ['integer', times(30, (row) => (row % 10) + 1)],
      },
      { ID: ['integer', times(10, (row) => row + 1)], staff: ['integer', times(10, (row) => 10 - row)] },
    ),
  ).toEqual(['shop_id = ID', 'id = ID']);
});

it('falls back on a like name only where no values match', async () => {
  const main = { Town: ['text', ['Alder', 'Birch']], Code: ['text', ['A1', 'B2']] };
  expect(await suggested(main, { town: ['text', ['Oak', 'Elm']] })).toMatchObject([
    { main: 'Town', found: 0 },
  ]);
  expect(await pairs(main, { town: ['text', ['Oak', 'Elm']], Sign: ['text', ['B2', 'A1']] })).toEqual([
    'Code = Sign',
  ]);
});

it('finds keys that the beginnings of two long tables do not share', async () => {
  const code = (row: number) => `K-${row}`;
  const main = { A: ['text', times(60_000, code)] };
  expect(await suggested(main, { B: ['text', times(60_000, (row) => code(59_999 - row))] })).toEqual([
    { main: 'A', lookup: 'B', found: 1000, tried: 1000, side: 'main', hasMore: true },
  ]);
  expect(await suggested(main, { B: ['text', [55_000, 58_000, 70_000].map(code)] })).toEqual([
    { main: 'A', lookup: 'B', found: 2, tried: 3, side: 'lookup', hasMore: false },
  ]);
});
