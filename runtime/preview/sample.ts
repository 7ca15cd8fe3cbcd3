import type { SheetBatch, SheetValue, TableBatch, TableValue, TextBatch, TextValue } from '../values.ts';

/** The first rows of a stream, kept so that the blocks after it can be worked out again and again. */
export type Sample = Kept<TextValue, TextBatch> | Kept<SheetValue, SheetBatch> | Kept<TableValue, TableBatch>;

type Kept<Value, Batch> = Omit<Value, 'batches'> & { kept: Batch[] };
type RowsValue = TextValue | SheetValue | TableValue;
type RowsBatch = TextBatch | SheetBatch | TableBatch;

export interface Budget {
  rows: number;
  characters: number;
}

const SMALL_FILE_BYTES = 5 * 2 ** 20;

/** A small file is read whole, so that its counts are true. Of a large one, a short head is enough. */
export function budgetFor(fileBytes: number | undefined): Budget {
  return fileBytes !== undefined && fileBytes <= SMALL_FILE_BYTES
    ? { rows: 50_000, characters: SMALL_FILE_BYTES + 2 ** 20 }
    : { rows: 10_000, characters: 2 ** 20 };
}

export function emptySample(value: RowsValue): Sample {
  const { batches: _, ...shape } = value;
  return { ...shape, kept: [] };
}

/** Fills the sample, and tells whether that was all. What came before a failure stays in it. */
export async function fill(sample: Sample, value: RowsValue, budget: Budget | undefined): Promise<boolean> {
  let rows = 0;
  let characters = 0;
  for await (const batch of value.batches) {
    if (batch.lines.length === 0) continue;
    if (budget && (rows >= budget.rows || characters >= budget.characters)) return false;
    (sample.kept as RowsBatch[]).push(batch);
    rows += batch.lines.length;
    if (budget) characters += charactersOf(batch);
  }
  return true;
}

export function replay({ kept, ...shape }: Sample): RowsValue {
  async function* batches(): AsyncGenerator<RowsBatch> {
    yield* kept;
  }
  return { ...shape, batches: batches() } as RowsValue;
}

export function rowCount({ kept }: Sample): number {
  return (kept as RowsBatch[]).reduce((count, batch) => count + batch.lines.length, 0);
}

function charactersOf(batch: RowsBatch): number {
  let count = 0;
  for (const cells of 'texts' in batch ? [batch.texts] : 'rows' in batch ? batch.rows : batch.columns) {
    for (const cell of cells ?? []) count += typeof cell === 'string' ? cell.length + 1 : 8;
  }
  return count;
}
