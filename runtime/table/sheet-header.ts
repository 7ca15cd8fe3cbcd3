import type { BlockContext } from '../executor.ts';
import type { SheetBatch, SheetRow, SheetValue } from '../values.ts';

export interface HeadedSheet {
  header: SheetRow | undefined;
  /** The rows of data. */
  batches: AsyncIterable<SheetBatch>;
}

/** Takes off the header row or, without one, checks at the end that the sheet was wide enough. */
export async function splitOffHeader(
  sheet: SheetValue,
  declaredColumns: number,
  context: BlockContext<{ header: boolean }>,
): Promise<HeadedSheet> {
  if (!context.properties.header) {
    return { header: undefined, batches: checkedForWidth(sheet.batches, declaredColumns, context) };
  }
  const source = sheet.batches[Symbol.asyncIterator]();
  for (let next = await source.next(); !next.done; next = await source.next()) {
    const { rows, lines } = next.value;
    if (rows.length === 0) continue;
    return {
      header: rows[0] ?? [],
      batches: followedBy({ rows: rows.slice(1), lines: lines.slice(1) }, source),
    };
  }
  throw context.error('The sheet is empty: it has not even a header row.', 'header');
}

async function* followedBy(first: SheetBatch, rest: AsyncIterator<SheetBatch>): AsyncGenerator<SheetBatch> {
  yield first;
  yield* { [Symbol.asyncIterator]: () => rest };
}

async function* checkedForWidth(
  batches: AsyncIterable<SheetBatch>,
  columns: number,
  context: BlockContext<unknown>,
): AsyncGenerator<SheetBatch> {
  let width = 0;
  for await (const batch of batches) {
    if (width < columns) for (const row of batch.rows) width = Math.max(width, row?.length ?? 0);
    yield batch;
  }
  if (width >= columns || context.inputIsSample) return;
  const hint = width === 1 ? ' If the file has more, check the delimiter.' : '';
  throw context.error(`${columns} columns are declared, but the sheet has only ${width}.${hint}`, 'columns');
}
