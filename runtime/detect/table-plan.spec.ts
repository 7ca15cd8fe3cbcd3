import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadData } from './fixtures/load-data.ts';

const file = (cells: string[], delimiter = ',') =>
  [`name${delimiter}x`, ...cells.map((cell) => `a${delimiter}"${cell}"`)].join('\n');
const column = async (cells: string[], choices = {}, delimiter = ',') =>
  (await loadData(file(cells, delimiter), choices)).table.slice(1).map((row) => row[1]);

it.each([
  [
    ['1', '-2', '+3', ' 4 ', '0'],
    [1, -2, 3, 4, 0],
  ],
  [
    ['1.5', '2', '.25', '1e-3', '1.5E+3'],
    [1.5, 2, 0.25, 0.001, 1500],
  ],
  [
    ['1.234', '2.500'],
    [1.234, 2.5],
  ],
  [
    ['1,5', '1,234'],
    [1.5, 1.234],
  ],
  [
    ['0,125', '1,234'],
    [0.125, 1.234],
  ],
  [
    ['1,234,567', '1,234', '12'],
    [1234567, 1234, 12],
  ],
  [
    ['1,234.5', '999.25', '2,000'],
    [1234.5, 999.25, 2000],
  ],
  [
    ['1.234,5', '2.000', '12,5'],
    [1234.5, 2000, 12.5],
  ],
  [
    ['1\u00a0234,5', '7'],
    [1234.5, 7],
  ],
  [
    ["1'234.5", '7'],
    [1234.5, 7],
  ],
  [
    ['1', '', 'n/a', '-', '..', 'NaN', '#DIV/0!', '2'],
    [1, null, null, null, null, null, null, 2],
  ],
  [
    ['50.915279388427734', '0.10000000000000001'],
    [50.915279388427734, 0.1],
  ],
  [
    ['TRUE', 'false', ''],
    ['true', 'false', null],
  ],
])('reads %j as numbers or truth values', async (cells, values) => {
  expect(await column(cells)).toEqual(values);
});

it.each([
  [['007', '12'], 'codes such as “007”'],
  [['+4930123456', '+4940123456'], 'codes such as'],
  [['12E3', '45E1'], 'codes such as'],
  [['12345678901234567890', '1'], 'every digit'],
  [['4111111111111111', '1'], 'every digit'],
  [['0.12345678901234567891', '1.5'], 'every digit'],
  [['1e+999', '1'], 'every digit'],
  [['1,234', '12'], 'may part thousands or start a fraction'],
  [['1.234', '987'], 'may part thousands or start a fraction'],
  [['1.5', '2,5'], 'several ways'],
  [['1', '2', '3', 'about 4'], '“about 4” in 1 of 4 rows'],
  [['12 kg', '7 kg'], 'not a plain number'],
  [['$1,200', '$7'], 'not a plain number'],
  [['20240131', '20240201'], ''],
  [['2024.10', '2024.11'], ''],
  [['01/02/2024', '2024-01-31T10:00'], ''],
  [['NA', 'DE', '-'], ''],
])('keeps %j as text', async (cells, reason) => {
  const { table, said } = await loadData(file(cells));
  expect(table.slice(1).map((row) => row[1])).toEqual(cells);
  expect(said).toContain(reason);
});

it('asks about 1.234 between semicolons, and takes the answer', async () => {
  expect(await column(['1.234', '2.500'], {}, ';')).toEqual(['1.234', '2.500']);
  expect(await column(['1.234', '2.500'], { answers: { 'mark:.': 'thousands' } }, ';')).toEqual([1234, 2500]);
  expect(await column(['1.234', '2.500'], { answers: { 'mark:.': 'decimal' } }, ';')).toEqual([1.234, 2.5]);
});

it('learns from the other columns what a mark means, and says so', async () => {
  const { table, said } = await loadData('a;b;c\n1.234.567;1.234;0,5\n12;2.000;1,250\n');
  expect(table.slice(1)).toEqual([
    [1234567, 1234, 0.5],
    [12, 2000, 1.25],
  ]);
  expect(said).toContain('b holds numbers such as “1.234”. That is read as the whole number 1234.');
});

it('never reads a fraction with the separator of thousands of another column', async () => {
  const { table, said } = await loadData('a;b;c\n1.234.567;2.000.000;52.5\n12;7;13.405\n');
  expect(table.slice(1)).toEqual([
    [1234567, 2000000, '52.5'],
    [12, 7, '13.405'],
  ]);
  expect(said).toContain('c stays text');
});

it('checks types against the whole file', async () => {
  const { table } = await loadData(`a,b,c\n${'1,2,3\n'.repeat(60_000)}0.5,007,\n`);
  expect([table[1], table.at(-1)]).toEqual([
    [1, '2', 3],
    [0.5, '007', null],
  ]);
});

it.each([
  ['missing:n/a', 'aside', ['1', 'n/a', '2'], [1, 2]],
  ['missing:n/a', 'text', ['1', 'n/a', '2'], ['1', 'n/a', '2']],
  ['strays:1', 'empty', ['1', 'closed', '2'], [1, null, 2]],
  ['strays:1', 'aside', ['1', 'closed', '2'], [1, 2]],
  ['spaces', 'remove', [' a b ', '  ', 'c'], ['a b', '', 'c']],
])('takes the answer %s = %s', async (id, answer, cells, values) => {
  expect(await column(cells, { answers: { [id]: answer } })).toEqual(values);
});

it('says what a chosen type will cost', async () => {
  const { said } = await loadData(file(['1', 'x1', 'x2']), { columns: { 1: { type: 'integer' } } });
  expect(said).toContain('x does not fit this type in 2 rows, which will be set aside.');
});

it('loses no row and no digit, whatever numbers a file holds', async () => {
  const number = fc.stringMatching(/^-?\d{1,4}([., ]\d{1,3}){0,2}$|^\d{14,19}$|^\d\.\d{14,18}$/);
  const digits = (text: string) => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
  const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(rows, async (cells) => {
    const { table } = await loadData(['name;x;y', ...cells.map((row) => `a;${row.join(';')}`)].join('\n'));
    expect(table).toHaveLength(cells.length + 1);
    cells.forEach((row, at) =>
      row.forEach((cell, place) => {
        const value = table[at + 1]![place + 1];
        if (typeof value !== 'number') expect(value).toBe(cell);
        else if (digits(String(value)) !== digits(cell)) {
          expect(digits(value.toPrecision(digits(cell).length))).toBe(digits(cell));
        }
      }),
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

it('gives a year without any value the type of the other years, and any other empty column that of text', async () => {
  const { table } = await loadData('Land,2021,2022,2023,Note\nA,1.5,2,,\nB,,3,,\nC,4,5,,\n');
  expect(table[1]).toEqual(['A', 1.5, 2, null, '']);
  const whole = await loadData('Land,2021,2022,2023\nA,1.5,2,\nB,2,3,\nC,4,5,\n');
  expect(whole.table[1]).toEqual(['A', 1.5, 2, '']);
});

it('does not set every row aside for a year without any value', async () => {
  const answers = { 'missing:': 'aside' };
  const { table } = await loadData('Land,2021,2022,2023\nA,1.5,2,\nB,,3,\nC,4,5,\n', { answers });
  expect(table.slice(1).map(([land]) => land)).toEqual(['A', 'C']);
});
