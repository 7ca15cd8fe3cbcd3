import type { CellRange } from '../../language/blocks/properties.ts';
import type { BlockContext } from '../executor.ts';
import { Spool } from '../io/files/spool.ts';
import type { SheetBatch, SheetRow, SheetValue } from '../values.ts';
import { whyOutside, type SheetSize } from './ranges.ts';

/** What becomes of a row: a row, a gap (`null`), or nothing (`undefined`). `number` counts from 1. */
export type RowChange = (
  row: SheetRow | null,
  number: number,
  isLast: boolean,
) => SheetRow | null | undefined;

export interface SheetChange {
  /** The block fails unless these lie within its input. */
  ranges: CellRange[];
  property: string;
  /** Rows wait until the sheet is known to be this wide, or has ended. */
  awaitWidth?: number;
  /** `width` is the sheet's, or else at least `awaitWidth`. */
  plan(width: number): RowChange;
  /** Hears the size of the whole input, if the ranges fit. */
  finish?(size: SheetSize): void;
}

/** The course of every block that changes a sheet by position. */
export function changeRows(
  input: SheetValue,
  context: BlockContext<unknown>,
  change: SheetChange,
): SheetValue {
  return { kind: 'sheet', batches: changedBatches(input, context, change) };
}

async function* changedBatches(
  input: SheetValue,
  context: BlockContext<unknown>,
  change: SheetChange,
): AsyncGenerator<SheetBatch> {
  const size: SheetSize = { width: 0, height: 0 };
  let changeRow: RowChange | undefined;
  let number = 0;
  const changed = (batch: SheetBatch, isLastBatch: boolean): SheetBatch => {
    changeRow ??= change.plan(size.width);
    const result: SheetBatch = { rows: [], lines: [] };
    for (let index = 0; index < batch.rows.length; index++) {
      const row = changeRow(batch.rows[index]!, ++number, isLastBatch && index === batch.rows.length - 1);
      if (row === undefined) continue;
      result.rows.push(row);
      result.lines.push(batch.lines[index]!);
    }
    return result;
  };

  // One batch behind the input, to know the last row when it comes.
  let behind: SheetBatch | undefined;
  for await (const batch of measured(input, context, size, change.awaitWidth ?? 0)) {
    if (behind) yield changed(behind, false);
    behind = batch;
  }
  if (!context.inputIsSample) {
    for (const range of change.ranges) {
      const fault = whyOutside(range, size);
      if (fault) throw context.error(fault, change.property);
    }
    change.finish?.(size);
  }
  if (behind) yield changed(behind, !context.inputIsSample);
}

/** The batches that are not empty. `size` grows with them. */
async function* measured(
  input: SheetValue,
  context: BlockContext<unknown>,
  size: SheetSize,
  awaitWidth: number,
): AsyncGenerator<SheetBatch> {
  const held = new Spool<SheetBatch>({ temporaryFile: () => context.temporaryFile() });
  context.defer(() => held.close());
  for await (const batch of input.batches) {
    if (batch.rows.length === 0) continue;
    size.height += batch.rows.length;
    for (const row of batch.rows) if (row && row.length > size.width) size.width = row.length;
    if (size.width < awaitWidth) {
      await held.add(batch);
    } else {
      while (!held.isEmpty) yield await held.take();
      yield batch;
    }
  }
  while (!held.isEmpty) yield await held.take();
}
