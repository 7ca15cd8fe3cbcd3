import type { SheetBatch } from '../values.ts';

/**
 * Passes rows on, and tells the line of each whose quoted cell holds what look like whole rows. That is valid
 * CSV, but also what comes of a quote that somebody forgot to close.
 */
export async function* watchingForSwallowedRows(
  batches: AsyncIterable<SheetBatch>,
  delimiter: string,
  onFound: (line: number) => void,
): AsyncGenerator<SheetBatch> {
  for await (const batch of batches) {
    batch.rows.forEach((row, at) => {
      const line = batch.lines[at]!;
      if (!row || row.length < 3 || batch.lines[at + 1] === line + 1) return;
      if (row.some((cell) => holdsRows(cell ?? '', delimiter, row.length))) onFound(line);
    });
    yield batch;
  }
}

function holdsRows(cell: string, delimiter: string, width: number): boolean {
  const inner = cell.split(/\r*\n|\r/).slice(1, -1);
  return (
    inner.length > 0 &&
    !cell.includes(`${delimiter} `) &&
    inner.every((line) => line.split(delimiter).length === width)
  );
}
