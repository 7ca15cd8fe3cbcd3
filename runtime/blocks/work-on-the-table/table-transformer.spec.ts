import { expect, it } from 'vitest';
import { runBlock } from '../../../main/testing.ts';
import type { TableCell } from '../../values.ts';

const definitions = `
  transform Ratio { from a oftype decimal; from b oftype decimal; to r oftype decimal; r: a / b; }
  transform Same { from a oftype integer; to r oftype integer; r: a; }
  transform One { to r oftype integer; r: 1; }`;

const transform = (inputs: string, output: string, uses: string, rows: TableCell[][]) =>
  runBlock(`TableTransformer { inputColumns: ${inputs}; outputColumn: "${output}"; uses: ${uses}; }`, {
    definitions,
    input: { columns: { x: 'integer', y: 'decimal' }, rows },
  });

it('sets aside a row that cannot be calculated, and passes NULL on', async () => {
  const { rows, rejected } = await transform('["x", "y"]', 'z', 'Ratio', [
    [1, 2],
    [1, 0],
    [null, 0],
  ]);
  expect(rows).toEqual([
    [1, 2, 0.5],
    [null, 0, null],
  ]);
  expect(rejected).toMatchObject([{ line: 2, reason: 'z cannot be calculated', cells: ['1', '0'] }]);
});

it('takes a column twice, or none, and replaces a column in its place', async () => {
  expect(await transform('["y", "y"]', 'x', 'Ratio', [[7, 3]])).toMatchObject({
    columns: { x: 'decimal' },
    rows: [[1, 3]],
  });
  expect((await transform('[]', 'z', 'One', [[7, 3]])).rows).toEqual([[7, 3, 1]]);
});

it('keeps every digit of an integer that it only passes on', async () => {
  expect((await transform('["x"]', 'z', 'Same', [[2n ** 62n + 1n, 0]])).rows).toEqual([
    [2n ** 62n + 1n, 0, 2n ** 62n + 1n],
  ]);
});

it('says when it sets every row aside', async () => {
  expect((await transform('["x", "y"]', 'z', 'Ratio', [[1, 0]])).warnings).toEqual([
    expect.stringMatching(/Every row.*Check Ratio/),
  ]);
});

it('fails for an unknown column and for one of another type, also without rows', async () => {
  expect((await transform('["X"]', 'z', 'Same', [])).error).toBe(
    'The table has no column "X". Did you mean "x"?',
  );
  expect((await transform('["y"]', 'z', 'Same', [])).error).toMatch(/"y" holds decimals.*needs an integer/);
});
