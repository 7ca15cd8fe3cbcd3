import { limits } from '../limits.ts';
import { firstRows } from '../table/map-batches.ts';
import type { SheetBatch, SheetValue, TableBatch, TableValue, TextBatch, TextValue } from '../values.ts';

/** The first rows of a stream, kept so that the blocks after it can be worked out again and again. */
export type Sample = Kept<TextValue, TextBatch> | Kept<SheetValue, SheetBatch> | Kept<TableValue, TableBatch>;

type Kept<Value, Batch> = Omit<Value, 'batches'> & { kept: Batch[] };
export type RowsValue = TextValue | SheetValue | TableValue;
type RowsBatch = TextBatch | SheetBatch | TableBatch;

export interface Budget {
  rows: number;
  characters: number;
}

const SMALL_FILE_BYTES = 5 * 2 ** 20;

/** Enough for all of a small file. */
export const wholeBudget: Budget = { rows: 50_000, characters: SMALL_FILE_BYTES + 2 ** 20 };

/** A small file is read whole, so that its counts are true. Of a large one, a short head is enough. */
export function budgetFor(fileBytes: number | undefined): Budget {
  return fileBytes !== undefined && fileBytes <= SMALL_FILE_BYTES
    ? wholeBudget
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

/** Keeps the first rows of a table. It cuts inside a batch, since one from a query can be of any size. */
export class TableHead {
  private readonly kept: TableBatch[];
  private readonly left: Budget;

  constructor(kept: TableBatch[], budget = wholeBudget) {
    this.kept = kept;
    this.left = { ...budget };
  }

  /** Tells whether all of it was kept. If not, add no more. */
  add(batch: TableBatch): boolean {
    const { columns, lines } = batch;
    const { left } = this;
    let end = 0;
    for (; end < lines.length && left.rows > 0 && left.characters > 0; end++) {
      const characters = columns.reduce((sum, cells) => sum + charactersOfCell(cells[end]), 0);
      if (characters > limits.lineLength) break;
      left.characters -= characters;
      left.rows--;
    }
    if (end > 0) this.kept.push(firstRows(batch, end));
    return end === lines.length;
  }
}

/** As few batches as hold that many rows. None if that takes all of them. */
export function firstBatches(sample: Sample, rows: number): Sample | undefined {
  let count = 0;
  const end = sample.kept.findIndex(({ lines }) => (count += lines.length) - lines.length >= rows);
  return end < 0 ? undefined : ({ ...sample, kept: sample.kept.slice(0, end) } as Sample);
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
    for (const cell of cells ?? []) count += charactersOfCell(cell);
  }
  return count;
}

const charactersOfCell = (cell: unknown): number => (typeof cell === 'string' ? cell.length + 1 : 8);
