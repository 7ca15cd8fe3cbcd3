import type { Reason } from '../executor.ts';
import type { TableBatch } from '../values.ts';

export interface Fault {
  reason: Reason;
  /** Index of the cell at fault. */
  cell?: number;
  /** What to do if every row has it, where the reason does not tell. */
  cure?: string;
}

/** The rows of one batch that are to be left out, each with the first fault found in it. */
export class BatchFaults {
  private readonly faults = new Map<number, Fault | undefined>();

  /** Without a fault, the row is left out but not set aside. */
  add(row: number, fault?: Fault): void {
    if (!this.faults.has(row)) this.faults.set(row, fault);
  }

  /** The batch less those rows. `setAside` hears of them in their order. */
  removeFrom(batch: TableBatch, setAside: (row: number, fault: Fault) => void): TableBatch {
    if (this.faults.size === 0) return batch;
    const rows = Int32Array.from(this.faults.keys()).sort();
    for (const row of rows) {
      const fault = this.faults.get(row);
      if (fault) setAside(row, fault);
    }
    return {
      columns: batch.columns.map((cells) => without(cells, rows)),
      lines: without(batch.lines, rows),
      ...(batch.files && { files: without(batch.files, rows) }),
    };
  }
}

function without<T>(cells: T[], rows: Int32Array): T[] {
  const kept = Array<T>(cells.length - rows.length);
  let count = 0;
  for (let gap = 0; gap <= rows.length; gap++) {
    const end = gap < rows.length ? rows[gap]! : cells.length;
    for (let row = count + gap; row < end; row++) kept[count++] = cells[row]!;
  }
  return kept;
}
