import { expect, it } from 'vitest';
import { edited } from '../edit/fixtures/edited.ts';
import { behindSales } from '../fixtures/shop-tables.ts';
import { parse } from '../parse.ts';
import { checkFormula } from './check-formula.ts';
import { readFormula } from './read-formula.ts';

const columns = new Map([
  ['Unit price', 'decimal'],
  ['Count', 'integer'],
  ['1960', 'integer'],
]);
const written = (typed, scope = { columns }) =>
  readFormula(typed, { ...scope, properties: new Map(), isTotal: true }).source;

it.each([
  ['=SUM(Unit price * Count) / COUNT()', 'sum(`Unit price` * `Count`) / count()'],
  ['MAX(Count) - Min(Count)', 'max(`Count`) - min(`Count`)'],
  ['MAX(AVG(Count); 0)', 'greatest(average(`Count`), 0)'],
  ['COUNT(*) + COUNTA(Count) + countdistinct(Count)', 'count() + count(`Count`) + countDistinct(`Count`)'],
  ['LIST(Count; "+")', 'list(`Count`, "+")'],
  ['sum(1960) / sum(Count)', 'sum(`1960`) / sum(`Count`)'],
])('writes the total %s', (typed, source) => expect(written(typed)).toBe(source));

it('takes a summed year for a column also where the columns are unknown', () => {
  expect(written('sum(2024) / sum(1)', { columns: undefined })).toBe('sum(`2024`) / sum(1)');
});

const grouper = (totals) => behindSales(`TableGrouper { totals: { ${totals} }; }`);

it('gives the type of a total, which does not see those before it, and no value from a sample', async () => {
  const model = await parse(grouper('"Count": first(`Shop`), "b": count()'));
  const sample = { columns: ['Count'], rows: [[1]] };
  const check = (formula) =>
    checkFormula(model, { graph: 'P', block: 'B', property: 'totals', entry: 1, formula, sample });
  expect(check('SUM(Count)')).toEqual({ problems: [], type: 'integer', results: [] });
  expect(check('1 + Count').problems).toEqual([
    { from: 4, to: 9, message: expect.stringContaining('A group has many') },
  ]);
});

it('sets totals as they are typed', async () => {
  const entries = [
    ['Count', 'FIRST(Shop)'],
    ['b', 'SUM(Count)'],
  ].map(([name, formula]) => ({ name, value: { formula } }));
  const change = { op: 'setProperty', graph: 'P', block: 'B', property: 'totals', value: { entries } };
  expect(await edited(change, grouper('"Count": count()'))).toBe(
    grouper('"Count": first(`Shop`), "b": sum(`Count`)'),
  );
});
