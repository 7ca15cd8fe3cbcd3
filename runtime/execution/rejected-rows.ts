import type { Reason } from '../executor.ts';
import type { RejectedRow, RejectReason } from '../report.ts';

const valuesPerReason = 5;
const rowsPerReason = 50;
const longestValue = 200;

/** Counts the rows that one block sets aside, and keeps the first few for each reason. */
export class RejectedRows {
  /** The names of the rows' cells. */
  columns: string[] = [];
  readonly rows: RejectedRow[] = [];
  readonly reasons: RejectReason[] = [];
  private readonly byMessage = new Map<string, RejectReason>();

  /** Counts one row, and tells whether it is among those to keep. */
  count(reason: Reason, value: string | null | undefined): boolean {
    let counted = this.byMessage.get(reason.message);
    if (!counted) {
      counted = { ...reason, count: 0, values: [] };
      this.byMessage.set(reason.message, counted);
      this.reasons.push(counted);
    }
    if (typeof value === 'string') {
      const text = value.slice(0, longestValue);
      const seen = counted.values.find((known) => known.text === text);
      if (seen) seen.count++;
      else if (counted.values.length < valuesPerReason) counted.values.push({ text, count: 1 });
    }
    return ++counted.count <= rowsPerReason;
  }
}

export function cellText(cell: unknown): string | null {
  return cell === null || cell === undefined ? null : (cell as string | number | bigint | boolean).toString();
}
