import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { primitiveType } from '../blocks/column.ts';
import { knownPropertiesOf } from '../blocks/property-values.ts';
import { rootContext } from '../evaluate/context.ts';
import { causeOfFailure } from '../evaluate/failure.ts';
import { isEmptyCell } from '../evaluate/values.ts';
import { behindSales } from '../fixtures/shop-tables.ts';
import { parse } from '../parse.ts';
import { isError } from '../validation/diagnostic.ts';
import { exampleRows, summaries, summariesByName } from './summaries.ts';

/** Works out a total over one group, as an executor does. */
async function total(formula, types, cells) {
  const { ast } = await parse(`pipeline P { block B oftype TablePivoter { total: ${formula}; } }`);
  const summary = knownPropertiesOf(ast.elements[0].elements[0], rootContext()).total;
  const columns = Object.entries(types).map(([name, type]) => ({ name, type: primitiveType(type) }));
  const type = summary.typeIn(columns);
  const { parts, combine } = summary.compile(columns);
  const results = parts.map(({ operand, distinct, start }) => {
    const compute = operand?.compile(columns) ?? (() => true);
    const values = cells[0]
      .map((_, row) => compute(cells, row, row + 1))
      .filter((value) => !isEmptyCell(value));
    const fold = start();
    for (const value of distinct ? new Set(values) : values) fold.add(value);
    return fold.result();
  });
  const value = combine(results);
  return [type, value === undefined ? `fails: ${causeOfFailure()}` : value];
}

function folded(name, type, values, separator = '') {
  const fold = summariesByName.get(name).start(type, separator);
  for (const value of values) fold.add(value);
  return fold.result();
}

describe.each(summaries)('$signature', ({ name, example }) => {
  const types = { Item: 'text', Price: 'integer' };

  it('gives the result of its example', async () => {
    const [, value] = await total(example.formula, types, Object.values(exampleRows));
    expect(JSON.stringify(value)).toBe(example.result);
  });

  it('gives 0 or NULL without a value', async () => {
    const [, value] = await total(example.formula, types, [[''], [null]]);
    expect(value).toBe(name.startsWith('count') ? 0 : null);
  });
});

const most = 2n ** 63n - 1n;

it.each([
  ['count()', 'text', ['', null], ['integer', 2]],
  ['sum(`x`)', 'integer', [Number.MAX_SAFE_INTEGER, 2], ['integer', 2n ** 53n + 1n]],
  ['sum(`x`)', 'integer', [most, most, -most, -most, 3], ['integer', 3]],
  ['sum(`x`)', 'integer', [most, 1], ['integer', 'fails: a sum too large for a whole number']],
  ['sum(`x`) - 1', 'integer', [most], ['integer', most - 1n]],
  ['sum(`x`)', 'decimal', [1, 1e100, 1, -1e100], ['decimal', 2]],
  ['sum(`x`)', 'decimal', Array(10).fill(0.1), ['decimal', 1]],
  ['sum(`x`)', 'decimal', [1e308, 1e308], ['decimal', 'fails: a number that is too large']],
  ['sum(`x`) / count()', 'integer', [1, null, 2, null], ['decimal', 0.75]],
  ['sum(`x`) / count(`x`)', 'integer', [null], ['decimal', null]],
  ['count() / count(`x`)', 'integer', [null], ['decimal', 'fails: a division by zero']],
  ['stdev(`x`)', 'decimal', [1e15 + 1, 1e15 + 2, 1e15 + 3], ['decimal', 1]],
  ['stdev(`x`)', 'integer', [5], ['decimal', null]],
  ['median(`x`)', 'decimal', [1.5e308, 1.7e308], ['decimal', 1.6e308]],
  ['max(`x`)', 'integer', [most - 1n, most, 5], ['integer', most]],
  ['min(`x`)', 'date', ['2024-03-09', '2023-12-31'], ['date', '2023-12-31']],
  ['daysBetween(min(`x`), max(`x`))', 'date', ['2024-03-09', '2024-02-09'], ['integer', 29]],
  ['first(`x`)', 'boolean', [null, false, true], ['boolean', false]],
  ['last(rowNumber())', 'text', ['a', 'b'], ['integer', 2]],
  ['list(`x`, "")', 'integer', [most, 0], ['text', `${most}0`]],
  ['min(-`x`)', 'decimal', [0], ['decimal', 0]],
])('works out %s of %s %#', async (formula, type, cells, expected) => {
  expect(await total(formula, { x: type }, [cells])).toEqual(expected);
});

it('sums integers as bigints do, and finds the median of a sorted list', () => {
  const asCell = (exact) => (Number.isSafeInteger(Number(exact)) ? Number(exact) : exact);
  const integers = fc.array(fc.bigInt(-(2n ** 55n), 2n ** 55n), { minLength: 1, maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(integers, (values) => {
      expect(folded('sum', 'integer', values.map(asCell))).toBe(asCell(values.reduce((a, b) => a + b)));
      const sorted = values.map(Number).sort((a, b) => a - b);
      const middle = (sorted.length - 1) / 2;
      const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
      expect(folded('median', 'integer', values.map(asCell))).toBe(median);
    }),
    { seed: 12 },
  );
});

it.each([1023, 1024, 1025, 2048])('lists %i values', (length) => {
  const values = Array.from({ length }, (_, index) => index);
  expect(folded('list', 'integer', values, '; ')).toBe(values.join('; '));
});

it('fails on a list that no cell should hold', () => {
  expect(folded('list', 'text', Array(101).fill('x'.repeat(1e6)))).toBeUndefined();
  expect(causeOfFailure()).toBe('a list too long for a text');
});

it.each([
  ['`Count` + 1', '`Count`', 'A group has many values of "Count". Say how to sum them up'],
  ['sum(`Count`) / `Count`', '`Count`', 'A group has many values'],
  ['sum(`Count` - average(`Count`))', 'average', 'average cannot stand inside sum'],
  ['count() + rowNumber()', 'rowNumber()', 'can only stand inside a summary'],
  ['"Count"', '"Count"', 'This sums nothing up.'],
  ['sum(`Shop`)', '`Shop`', 'sum needs a number here, but this is a text.'],
  ['max(`Shop`)', '`Shop`', 'max needs a number or a date here'],
  ['sum(`Cuont`)', '`Cuont`', 'Did you mean "Count"?'],
  ['count(), "b": sum(`a`)', '`a`', 'The table has no column "a".'],
  ['max(1, `Count`)', 'max(1, `Count`)', 'write greatest(a, b)'],
  ['list(`Shop`)', 'list(`Shop`)', 'It is written list(value, separator).'],
  ['list(`Shop`, `Name`)', '`Name`', 'The separator is the same for all rows.'],
  ['first(missing)', 'missing', 'This never gives a value'],
  ['sum(`Count` * (1 / 0))', '1 / 0', 'This cannot be worked out'],
  ['AVG(`Count`)', 'AVG', 'Did you mean "average"?'],
  ['medain(`Count`)', 'medain', 'Did you mean "median"?'],
])('has one error for the total %s', async (formula, place, words) => {
  const { diagnostics, document } = await parse(behindSales(`TableGrouper { totals: { "a": ${formula} }; }`));
  const errors = diagnostics
    .filter(isError)
    .map(({ range, message }) => [document.textDocument.getText(range), message]);
  expect(errors).toEqual([[expect.stringContaining(place), expect.stringContaining(words)]]);
});

it("takes a composite's property as the separator", async () => {
  const { diagnostics } = await parse(`composite blocktype Lists {
    input i oftype Table; output o oftype Table; property gap oftype text; i -> B -> o;
    block B oftype TableGrouper { totals: { "All": list(\`Shop\`, gap), "Next": count() + 1 }; } }`);
  expect(diagnostics).toEqual([]);
});
