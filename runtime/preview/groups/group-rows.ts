import { isEmptyCell } from '../../../language/evaluate/values.ts';
import { rowsAt } from '../../table/map-batches.ts';
import type { TableBatch, TableCell, TableColumn } from '../../values.ts';
import { withInputTables, type InputTable } from '../block-inputs.ts';
import { dataOf, previewCell } from '../preview-data.ts';
import type { GroupChoice, GroupRows } from '../preview.ts';
import type { PreviewedBlock } from '../previewed-block.ts';
import { TableHead } from '../sample.ts';
import { groupingOf, type Grouping } from './row-groups.ts';

const PAGE = { rows: 5000, characters: 2 ** 21 };

type RowTest = (cells: TableCell[][], row: number, rowNumber: number) => boolean;

/** The rows that one row of a total was made from, in the order of its input. */
export async function groupRows(
  total: PreviewedBlock | undefined,
  choice: GroupChoice,
  signal: AbortSignal,
): Promise<GroupRows> {
  const grouping = total && groupingOf(total.block);
  const gone = new Error('The total has changed, and no longer has this row.');
  if (!grouping || grouping.by.length !== choice.keys.length || total.sampled.status === 'failed') throw gone;
  return withInputTables(total, signal, async ([table]) => {
    if (!table) throw gone;
    return pageOf(table, membership(grouping, choice, table.columns), choice.offset);
  });
}

function membership(
  { by, totals, parts }: Grouping,
  { keys, part }: GroupChoice,
  columns: TableColumn[],
): RowTest {
  const positionOf = (column: string): number => columns.findIndex(({ name }) => name === column);
  const tests = by.map(positionOf).map(
    (position, key): RowTest =>
      (cells, row) =>
        previewCell(cells[position]![row]) === keys[key],
  );
  if (parts) {
    const position = positionOf(parts.column);
    const names = new Set(part === undefined ? parts.names : [part]);
    tests.push((cells, row) => {
      const cell = cells[position]![row];
      return !isEmptyCell(cell) && (names.size === 0 || names.has(String(cell)));
    });
  }
  // A row for which a formula fails is set aside, and is in no total.
  for (const { operand } of totals.flatMap((total) => total.compile(columns).parts)) {
    const compute = operand?.compile(columns);
    if (compute) tests.push((cells, row, rowNumber) => compute(cells, row, rowNumber) !== undefined);
  }
  return (cells, row, rowNumber) => tests.every((test) => test(cells, row, rowNumber));
}

async function pageOf(table: InputTable, belongs: RowTest, offset: number): Promise<GroupRows> {
  const kept: TableBatch[] = [];
  const page = new TableHead(kept, PAGE);
  let [seen, count, hasRoom] = [0, 0, true];
  for await (const batch of table.open().batches) {
    const { columns, lines } = batch;
    const rows: number[] = [];
    for (let row = 0; row < lines.length; row++)
      if (belongs(columns, row, ++seen) && count++ >= offset && hasRoom) rows.push(row);
    hasRoom &&= page.add(rowsAt(batch, rows));
  }
  return {
    data: dataOf({ kind: 'table', columns: table.columns, kept }) as GroupRows['data'],
    origins: kept.flatMap(({ lines, files }) =>
      lines.map((line, row) => ({ file: files ? (files[row] ?? undefined) : table.file, line })),
    ),
    count,
    partial: !table.isWhole,
  };
}
