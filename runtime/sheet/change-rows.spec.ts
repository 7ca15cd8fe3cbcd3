import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { CellRange, Properties } from '../../language/blocks/properties.ts';
import { inBatches, startBlock } from '../fixtures/start-block.ts';
import type { SheetRow, SheetValue } from '../values.ts';

/** From `B2:D*`. Columns have one letter here. */
function range(text: string): CellRange {
  const [start, end = start] = text.split(':') as [string];
  const column = (cell: string) => (cell[0] === '*' ? '*' : cell.charCodeAt(0) - 64);
  const row = (cell: string) => (cell[1] === '*' ? '*' : Number(cell.slice(1)));
  return { kind: 'range', left: column(start), top: row(start), right: column(end), bottom: row(end), text };
}

async function changed(
  type: string,
  properties: Properties,
  rows: (SheetRow | null)[],
  size = 2,
  isSample = false,
) {
  const batches = inBatches(rows, size, (part, lines) => ({
    rows: part.map((row) => row && Object.freeze(row)),
    lines,
  }));
  const { output, run } = await startBlock<SheetValue>(
    type,
    properties,
    { kind: 'sheet', batches },
    { inputIsSample: isSample },
  );
  const result = await Array.fromAsync(output.batches);
  return {
    rows: result.flatMap((batch) => batch.rows),
    lines: result.flatMap((batch) => batch.lines),
    warnings: run.report.problems.map(({ message }) => message),
  };
}

/** The widest row comes late, after a short row, a gap and a blank line. */
const ragged = [['a1', 'b1'], ['a2'], null, [], ['a5', 'b5', 'c5'], ['a6', 'b6']];

describe('CellRangeSelector', () => {
  it.each([
    ['B1:C*', [['b1'], [], [], ['b5', 'c5'], ['b6']], [1, 2, 4, 5, 6]],
    ['A2:*5', [['a2'], [], ['a5', 'b5', 'c5']], [2, 4, 5]],
    ['*1:**', [[], [], [], ['c5'], []], [1, 2, 4, 5, 6]],
    ['A*:**', [['a6', 'b6']], [6]],
    ['*5', [['c5']], [5]],
    ['A3', [], []],
  ])('keeps %s, with short rows short, without gaps, and with source lines', async (select, rows, lines) => {
    expect(await changed('CellRangeSelector', { select: range(select) }, ragged)).toMatchObject({
      rows,
      lines,
    });
  });

  it.each([
    ['A1:D2', ragged, 'has the columns A to C'],
    ['D1:**', ragged, 'has the columns A to C'],
    ['A1:A7', ragged, 'has the rows 1 to 6'],
    ['A7:**', ragged, 'has the rows 1 to 6'],
    ['A0', ragged, 'has the rows 1 to 6'],
    ['**', [], 'has no rows'],
    ['A1:*1', [[]], 'all blank'],
    ['B1', [['a;b']], 'check the delimiter'],
  ])('fails for %s, and clips nothing', async (select, rows, message) => {
    await expect(changed('CellRangeSelector', { select: range(select) }, rows)).rejects.toMatchObject({
      message: expect.stringContaining(message),
      property: 'select',
    });
  });

  it('does not judge a range by a sample', async () => {
    const { rows } = await changed('CellRangeSelector', { select: range('A6:Z99') }, ragged, 2, true);
    expect(rows).toEqual([['a6', 'b6']]);
  });
});

describe('CellWriter', () => {
  const written = (at: string, write: string[]) => changed('CellWriter', { at: range(at), write }, ragged);

  it('fills a short row up to the width of the sheet, and no further', async () => {
    const { rows, warnings } = await written('A1:*1', ['w', 'x', 'y', 'z']);
    expect(rows).toEqual([['w', 'x', 'y'], ...ragged.slice(1)]);
    expect(warnings).toEqual([expect.stringContaining('has 3 cells, but the values number 4')]);
  });

  it('leaves absent cells absent, and makes a gap a row', async () => {
    const { rows, warnings } = await written('C2:C*', ['x', 'y']);
    expect(rows.slice(1, 4)).toEqual([['a2', undefined, 'x'], [undefined, undefined, 'y'], []]);
    expect(warnings).toEqual([expect.stringContaining('has 5 cells, but the values number 2')]);
  });

  it('writes the last cell without a warning', async () => {
    expect(await written('**', ['x'])).toMatchObject({
      rows: [...ragged.slice(0, 5), ['a6', 'b6', 'x']],
      warnings: [],
    });
  });

  it('cannot grow the sheet', async () => {
    await expect(written('D1', ['x'])).rejects.toThrow('outside the sheet');
  });
});

describe('the deleters', () => {
  it('delete columns by their place in the input, in any order and with repeats', async () => {
    const { rows } = await changed(
      'ColumnDeleter',
      { delete: ['*1:**', 'A1:A*', 'C1:C*', 'A1:A*'].map(range) },
      ragged,
    );
    expect(rows).toEqual([['b1'], [], null, [], ['b5'], ['b6']]);
  });

  it('delete rows likewise, and count gaps', async () => {
    const result = await changed(
      'RowDeleter',
      { delete: ['A*:**', 'A4:*4', 'A1:*1', 'A4:*4'].map(range) },
      ragged,
    );
    expect(result).toMatchObject({ rows: [['a2'], null, ['a5', 'b5', 'c5']], lines: [2, 3, 5] });
  });

  it('do not take the end of a sample for the last row', async () => {
    expect((await changed('RowDeleter', { delete: [range('A*:**')] }, ragged, 2, true)).rows).toEqual(ragged);
  });

  it('fail for a row or column that is not there', async () => {
    await expect(changed('RowDeleter', { delete: [range('A7:*7')] }, ragged)).rejects.toThrow('rows 1 to 6');
    await expect(changed('ColumnDeleter', { delete: [range('D1:D*')] }, ragged)).rejects.toThrow(
      'columns A to C',
    );
  });

  it('find the last column of a sheet that is too long to hold in memory', async () => {
    const rows = Array.from({ length: 90_000 }, (_, index) => [`${index}`, undefined, 'x']);
    const result = await changed(
      'ColumnDeleter',
      { delete: [range('*1:**')] },
      [...rows, null, ['a', 'b', 'c', 'd']],
      5000,
    );
    expect(JSON.stringify(result.rows)).toBe(JSON.stringify([...rows, null, ['a', 'b', 'c']]));
  });
});

it('gives the same result wherever the batches are cut', async () => {
  const rows = fc.array(fc.option(fc.array(fc.string({ maxLength: 2 }), { maxLength: 4 })), { maxLength: 9 });
  const block = fc.constantFrom<[string, Properties]>(
    ['CellRangeSelector', { select: range('*2:**') }],
    ['CellWriter', { at: range('B1:*1'), write: ['x', 'y'] }],
    ['CellWriter', { at: range('*1:**'), write: ['x', 'y'] }],
    ['ColumnDeleter', { delete: [range('*1:**')] }],
    ['RowDeleter', { delete: [range('A*:**'), range('A2:*2')] }],
  );
  await fc.assert(
    fc.asyncProperty(rows, block, fc.integer({ min: 1, max: 4 }), async (sheet, [type, properties], size) => {
      const outcome = (cut: number) => changed(type, properties, sheet, cut).catch((error) => error.message);
      expect(await outcome(size)).toEqual(await outcome(99));
    }),
    { seed: 1, numRuns: 300 },
  );
});
