import type { CellTables } from './cell-text.ts';
import { storedRows, type MergedArea, type StoredRow } from './stored-rows.ts';

const CELLS_A_BATCH = 2 ** 14;

/** A row of the sheet's full width, or `null` for a gap: a row without any value. */
export type WorksheetRow = string[] | null;

/**
 * All rows from row 1 to the last that has a value, in batches.
 * The width and the merged areas are known only at the end of the XML, so a quick pass comes first.
 */
export async function* worksheetRows(
  xml: () => AsyncIterable<Uint8Array>,
  tables: CellTables,
  signal?: AbortSignal,
): AsyncGenerator<WorksheetRow[]> {
  const { width, areas } = await measure(xml, tables, signal);
  let height = 0;
  let batch: WorksheetRow[] = [];
  const rowsABatch = Math.ceil(CELLS_A_BATCH / Math.max(width, 8));
  for await (const rows of rowsWithValues(xml(), tables, areas, signal)) {
    for (const { number, cells } of rows) {
      while (cells.length < width) cells.push('');
      while (height < number) {
        batch.push(++height === number ? cells : null);
        if (batch.length < rowsABatch) continue;
        yield batch;
        batch = [];
      }
    }
  }
  if (batch.length > 0) yield batch;
}

async function measure(
  xml: () => AsyncIterable<Uint8Array>,
  tables: CellTables,
  signal?: AbortSignal,
): Promise<{ width: number; areas: MergedArea[] }> {
  const areas: MergedArea[] = [];
  let width = 0;
  let widestPossible = 0;
  const options = { onMergedArea: (area: MergedArea) => void areas.push(area), skipUpToWidth: () => width };
  for await (const rows of storedRows(xml(), tables, options)) {
    signal?.throwIfAborted();
    for (const { cells, hasValue } of rows) {
      widestPossible = Math.max(widestPossible, cells.length);
      if (hasValue) width = Math.max(width, cells.length);
    }
  }
  areas.sort((a, b) => a.top - b.top);
  // A merged area can give a value to a row that had none, or reach past the last stored cell.
  if (areas.some((area) => Math.max(area.right + 1, widestPossible) > width)) {
    for await (const rows of rowsWithValues(xml(), tables, areas, signal)) {
      for (const { cells } of rows) width = Math.max(width, cells.length);
    }
  }
  return { width, areas };
}

/** Each inner iterable must be used up before the next is asked for. */
async function* rowsWithValues(
  xml: AsyncIterable<Uint8Array>,
  tables: CellTables,
  areas: MergedArea[],
  signal?: AbortSignal,
): AsyncGenerator<Iterable<StoredRow>> {
  let open: (MergedArea & { text: string })[] = [];
  let nextArea = 0;
  let lastNumber = 0;

  const merged = (row: StoredRow): StoredRow => {
    lastNumber = row.number;
    for (let area; (area = areas[nextArea]) && area.top <= row.number; nextArea++) {
      open.push({ ...area, text: area.top === row.number ? (row.cells[area.left] ?? '') : '' });
    }
    if (open.length === 0) return row;
    open = open.filter((area) => area.bottom >= row.number);
    for (const { left, right, text } of open) {
      while (row.cells.length <= right) row.cells.push('');
      row.cells.fill(text, left, right + 1);
      if (text !== '') row.hasValue = true;
    }
    return row;
  };

  // The file need not mention a row that only lies under a merged area.
  function* coveredRows(before: number): Generator<StoredRow> {
    while (lastNumber + 1 < before && open.some((area) => area.text !== '' && area.bottom > lastNumber)) {
      yield merged({ number: lastNumber + 1, cells: [], hasValue: false });
    }
  }

  function* withValues(rows: StoredRow[]): Generator<StoredRow> {
    for (const row of rows) {
      if (open.length > 0) yield* coveredRows(row.number);
      if (merged(row).hasValue) yield row;
    }
  }

  for await (const rows of storedRows(xml, tables)) {
    signal?.throwIfAborted();
    yield withValues(rows);
  }
  yield coveredRows(Infinity);
}
