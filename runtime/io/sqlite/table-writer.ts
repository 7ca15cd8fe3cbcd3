import { DatabaseSync, type StatementSync } from 'node:sqlite';
import type { RowCounts } from '../load/warnings.ts';
import { guardForeignKeys } from './foreign-keys.ts';
import { planLoad, type LoadPlan, type SqliteTarget } from './load-plan.ts';
import { createIncoming, incoming, mergeByKey } from './merge-by-key.ts';
import { unpack, type PackedBatch, type SqlValue } from './packed-batch.ts';
import { execute, quoted } from './sql.ts';
import { dateConversions } from './stored-dates.ts';

/** Long enough for another program's query to end. */
export const lockPatienceMilliseconds = 3000;
/** Fewer cost more calls; more make a statement that no longer fits the processor's cache. */
const valuesPerInsert = 320;

/** Loads one table in one transaction. Until `commit`, SQLite's journal keeps the database as it was. */
export class TableWriter {
  private readonly database: DatabaseSync;
  private readonly target: SqliteTarget;
  private readonly rowsPerInsert: number;
  private insertMany: StatementSync | undefined;
  /** Rows that do not fill a statement yet, value by value. */
  private waiting: SqlValue[] = [];
  private into: LoadPlan['into'] = 'new table';
  private conversions: ((value: string) => string)[] = [];
  private inserted = 0;
  private checkForeignKeys: (() => void) | undefined;

  constructor(target: SqliteTarget) {
    this.target = target;
    this.rowsPerInsert = Math.ceil(valuesPerInsert / target.columns.length);
    this.database = new DatabaseSync(target.file, {
      timeout: lockPatienceMilliseconds,
      // See `guardForeignKeys`.
      enableForeignKeyConstraints: false,
      // The triggers and indexes of older databases have them.
      enableDoubleQuotedStringLiterals: true,
    });
  }

  /** Fewer, larger writes make a long load a quarter faster. A database that exists keeps its page size. */
  expectManyRows(): this {
    this.database.exec('pragma page_size = 32768');
    return this;
  }

  /** `staged` is a database that holds the rows already, in a table of the same name. */
  begin(staged?: string): void {
    const { database, target } = this;
    if (staged !== undefined) database.prepare('attach ? as staged').run(staged);
    database.exec('begin exclusive');
    const { statements, into } = planLoad(database, target);
    this.into = into;
    this.checkForeignKeys = guardForeignKeys(database, target.table, target.dropTable);
    for (const statement of statements) execute(database, statement);
    this.conversions = dateConversions(database, target);
    if (target.key.length > 0) createIncoming(database, target);
    // Finds what is wrong with the table, also if there are no rows.
    this.insertStatement(1);
    if (staged === undefined) return;
    const values = target.columns.map(({ name }, index) => this.conversions[index]!(`s.${quoted(name)}`));
    const rows = `select ${values.join(', ')} from staged.${quoted(target.table)} s`;
    this.inserted = execute(database, `${this.insertInto()} ${rows}`);
  }

  insert({ rows, columns }: PackedBatch): void {
    const width = columns.length;
    const { waiting } = this;
    const values = Array<SqlValue>(waiting.length + rows * width);
    waiting.forEach((value, index) => (values[index] = value));
    columns.forEach((column, index) => {
      unpack(column, values, waiting.length + index, width);
      // In a column of another type, the double 7 would not become the integer 7.
      if (this.into === 'new table' || this.target.columns[index]!.primitive !== 'integer') return;
      for (let at = waiting.length + index; at < values.length; at += width) {
        if (Number.isSafeInteger(values[at])) values[at] = BigInt(values[at]!);
      }
    });
    const size = this.rowsPerInsert * width;
    let start = 0;
    for (; start + size <= values.length; start += size) {
      this.insertMany ??= this.insertStatement(this.rowsPerInsert);
      this.inserted += Number(this.insertMany.run(...values.slice(start, start + size)).changes);
    }
    this.waiting = values.slice(start);
  }

  /** Ends the rows. SQLite does not count those that go through a view, so that gives nothing. */
  finish(): RowCounts | undefined {
    const { database, target } = this;
    const rows = this.waiting.length / target.columns.length;
    if (rows > 0) this.inserted += Number(this.insertStatement(rows).run(...this.waiting.splice(0)).changes);
    const counts =
      target.key.length > 0 ? mergeByKey(database, target) : { written: this.inserted, superseded: 0 };
    this.checkForeignKeys?.();
    return this.into === 'view' ? undefined : counts;
  }

  commit(): void {
    this.database.exec('commit');
  }

  /** Rolls back, unless it has committed. */
  close(): void {
    if (this.database.isOpen) this.database.close();
  }

  private insertInto(): string {
    const { table, columns, key } = this.target;
    if (key.length > 0) return `insert into ${incoming}`;
    return `insert into main.${quoted(table)} (${columns.map(({ name }) => quoted(name)).join(', ')})`;
  }

  private insertStatement(rows: number): StatementSync {
    const row = `(${this.conversions.map((convert) => convert('?')).join(',')})`;
    return this.database.prepare(`${this.insertInto()} values ${Array<string>(rows).fill(row).join(',')}`);
  }
}
