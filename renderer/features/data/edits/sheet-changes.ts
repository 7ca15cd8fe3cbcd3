import type { Change } from '../../../../language/edit/change.ts';
import { columnLetters, columnNumber } from '../../../../language/model/column-letters.ts';
import type { Value } from '../../../../language/value.ts';
import type { GraphView } from '../../../../language/view/document-view.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import type { PickedCells } from '../grid/data-grid.tsx';
import { addedBehind } from './edit-target.ts';
import { blocksAfter, columnListOf } from './table-origins.ts';

const lines = {
  row: { type: 'RowDeleter', name: String, number: Number, pattern: /^row (\d+)$/ },
  column: { type: 'ColumnDeleter', name: columnLetters, number: columnNumber, pattern: /^column ([A-Z]+)$/ },
};

/** `indices` count from 0 in the block's output. A block that already deletes such lines takes them on. */
export function deleteLines(
  graph: GraphView,
  target: BlockKey,
  kind: 'row' | 'column',
  indices: number[],
): Change {
  const { type, name, number, pattern } = lines[kind];
  const cellsOf = (numbers: number[]): Value => numbers.map((line) => ({ cells: `${kind} ${name(line)}` }));
  const block = graph.blocks.find((candidate) => candidate.name === target.block);
  const entries =
    block?.type === type && Array.isArray(block.properties.delete) ? block.properties.delete : [''];
  const named = entries.map((entry) =>
    typeof entry === 'object' && 'cells' in entry ? pattern.exec(entry.cells)?.[1] : undefined,
  );
  if (!named.every((line) => line !== undefined))
    return addedBehind(target, type, { delete: cellsOf(indices.map((index) => index + 1)) });
  const earlier = named.map((line) => number(line));
  const ascending = [...new Set(earlier)].toSorted((a, b) => a - b);
  const inInput = indices.map((index) =>
    ascending.reduce((line, deleted) => (deleted <= line ? line + 1 : line), index + 1),
  );
  return { op: 'setProperty', ...target, property: 'delete', value: cellsOf([...earlier, ...inInput]) };
}

export function keepRange(target: BlockKey, { rows, columns, whole }: PickedCells): Change {
  const from = `${columnLetters(columns[0]! + 1)}${whole === 'columns' ? 1 : rows[0]! + 1}`;
  const to = `${whole === 'rows' ? '*' : columnLetters(columns.at(-1)! + 1)}${whole === 'columns' ? '*' : rows.at(-1)! + 1}`;
  return addedBehind(target, 'CellRangeSelector', { select: { cells: `range ${from}:${to}` } });
}

const MOST_ROWS_LISTED = 8;

export function makeHeader(graph: GraphView, target: BlockKey, row: number): Change {
  if (row > MOST_ROWS_LISTED)
    return addedBehind(target, 'CellRangeSelector', { select: { cells: `range A${row + 1}:**` } });
  return deleteLines(
    graph,
    target,
    'row',
    Array.from({ length: row }, (_, index) => index),
  );
}

export function writeCell(target: BlockKey, row: number, column: number, text: string): Change {
  return addedBehind(target, 'CellWriter', {
    at: { cells: `cell ${columnLetters(column + 1)}${row + 1}` },
    write: [text],
  });
}

/** Later blocks that know the column by its old name learn the new one. */
export function renameHeader(
  graph: GraphView,
  target: BlockKey,
  column: number,
  from: string,
  to: string,
): Change {
  const followers = blocksAfter(graph, target.block).flatMap((block): Change[] => {
    const list = block.properties.header === false ? undefined : columnListOf(block);
    if (!list?.some((entry) => entry.column === from)) return [];
    const table = { graph: target.graph, block: block.name };
    const value = list.map((entry) => (entry.column === from ? { ...entry, column: to } : entry));
    return [
      { op: 'setProperty', ...table, property: 'columns', value },
      { op: 'renameColumnUses', ...table, from, to },
    ];
  });
  return { op: 'batch', changes: [writeCell(target, 0, column, to), ...followers] };
}
