// What every loader warns of in the same words.
import type { BlockContext } from '../../executor.ts';
import { quotedList } from '../../table/misfits.ts';
import type { ForeignDate } from './date-keys.ts';

type Context = BlockContext<unknown>;

export function warnOfEmptying(output: string, context: Context): void {
  context.warn(`No row arrives here, so writing empties ${output}.`, undefined, { kind: 'empties-output' });
}

/** `lost` holds phrases such as `the index by_day`. Resolves once the load may go on. */
export async function warnOfLosses(table: string, lost: string[], context: Context): Promise<void> {
  if (lost.length === 0) return;
  context.warn(
    `The columns of the table "${table}" have changed, so this is lost in writing: ${lost.join('; ')}. To keep it, save under another table name.`,
    'table',
    { kind: 'loses-dependents' },
  );
  await context.settleRisks();
}

export interface RowCounts {
  /** Rows that the database took. */
  written: number;
  /** Rows whose key came again in a later row of the same load. */
  superseded: number;
  foreignDate?: ForeignDate | undefined;
}

/** Accounts for the rows that arrived and were not written. */
export function warnOfUnwritten(arrived: number, counts: RowCounts, context: Context): void {
  const { written, superseded, foreignDate } = counts;
  const of = (rows: number): string => `${rows.toLocaleString('en')} of ${arrived.toLocaleString('en')} rows`;
  if (superseded > 0)
    context.warn(`A later row with the same key took the place of ${of(superseded)}.`, 'keyColumns');
  if (foreignDate) {
    context.warn(
      `The table's column "${foreignDate.column}" holds dates in another spelling, such as ${quotedList([foreignDate.value])}. No row replaces those, so a day may now be there twice.`,
      'keyColumns',
    );
  }
  const ignored = arrived - superseded - written;
  if (ignored > 0) context.warn(`A rule or trigger of the table made it ignore ${of(ignored)}.`, 'table');
}
