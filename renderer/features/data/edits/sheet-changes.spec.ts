import { expect, it } from 'vitest';
import { deleteLines, keepRange, makeHeader } from './sheet-changes.ts';

const target = { graph: 'P', block: 'B' };
const graphWith = (type, ...cells) => ({
  blocks: [{ name: 'B', type, properties: { delete: cells.map((text) => ({ cells: text })) } }],
  pipes: [],
});
const cellsOf = (value) => value.map(({ cells }) => cells);

it('counts further deleted rows in the input of the block that already deletes some', () => {
  const change = deleteLines(graphWith('RowDeleter', 'row 4', 'row 1'), target, 'row', [0, 2]);
  expect(cellsOf(change.value)).toEqual(['row 4', 'row 1', 'row 2', 'row 5']);
});

it('adds a block where the earlier positions cannot be told', () => {
  const change = deleteLines(graphWith('ColumnDeleter', 'column *'), target, 'column', [26]);
  expect([change.op, cellsOf(change.properties.delete)]).toEqual(['addBlock', ['column AA']]);
});

it('keeps whole columns to the end of the data, not of the sample', () => {
  expect(keepRange(target, { rows: [0, 1], columns: [1, 2], whole: 'columns' }).properties.select.cells).toBe(
    'range B1:C*',
  );
  expect(keepRange(target, { rows: [2, 3], columns: [0, 1], whole: 'rows' }).properties.select.cells).toBe(
    'range A3:*4',
  );
});

it('reaches a header far down by a range', () => {
  expect(makeHeader(graphWith('CSVInterpreter'), target, 20).properties.select.cells).toBe('range A21:**');
});
