import { DatabaseSync, type StatementSync } from 'node:sqlite';
import type { Primitive } from '../../language/value.ts';
import { unpack, type PackedBatch, type SqlValue } from './packed-batch.ts';

export interface SqliteTarget {
  file: string;
  table: string;
  columns: { name: string; primitive: Primitive }[];
  dropTable: boolean;
}

const declaredTypes: Record<Primitive, string> = {
  text: 'text',
  integer: 'integer',
  decimal: 'real',
  boolean: 'boolean',
};

/** Long enough for another program's query to end. */
const lockPatienceMilliseconds = 3000;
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
  private bindsIntegers = false;

  constructor(target: SqliteTarget) {
    this.target = target;
    this.rowsPerInsert = Math.ceil(valuesPerInsert / target.columns.length);
    // With foreign keys on, dropping a table would delete rows of other tables.
    this.database = new DatabaseSync(target.file, {
      timeout: lockPatienceMilliseconds,
      enableForeignKeyConstraints: false,
    });
  }

  /** Fewer, larger writes make a long load a quarter faster. A database that exists keeps its page size. */
  expectManyRows(): this {
    this.database.exec('pragma page_size = 32768');
    return this;
  }

  /** `staged` is a database that holds the rows already, in a table of the same name. */
  begin(staged?: string): void {
    const { database } = this;
    const { columns, dropTable } = this.target;
    const table = quoted(this.target.table);
    if (staged !== undefined) database.prepare('attach ? as staged').run(staged);
    database.exec('begin exclusive');
    if (dropTable) database.exec(`drop table if exists main.${table}`);
    const declared = columns.map(({ name, primitive }) => `${quoted(name)} ${declaredTypes[primitive]}`);
    database.exec(`create table if not exists main.${table} (${declared.join(', ')})`);
    // An existing table may declare other types, in which the double 7 would not become the integer 7.
    this.bindsIntegers = !dropTable;
    // Finds a column that an existing table lacks, also if there are no rows.
    this.insertStatement(1);
    if (staged !== undefined) database.exec(`${this.insertInto()} select * from staged.${table}`);
  }

  insert({ rows, columns }: PackedBatch): void {
    const width = columns.length;
    const { waiting } = this;
    const values = Array<SqlValue>(waiting.length + rows * width);
    waiting.forEach((value, index) => (values[index] = value));
    columns.forEach((column, index) => {
      unpack(column, values, waiting.length + index, width);
      if (!this.bindsIntegers || this.target.columns[index]!.primitive !== 'integer') return;
      for (let at = waiting.length + index; at < values.length; at += width) {
        if (Number.isSafeInteger(values[at])) values[at] = BigInt(values[at]!);
      }
    });
    const size = this.rowsPerInsert * width;
    let start = 0;
    for (; start + size <= values.length; start += size) {
      this.insertMany ??= this.insertStatement(this.rowsPerInsert);
      this.insertMany.run(...values.slice(start, start + size));
    }
    this.waiting = values.slice(start);
  }

  flush(): void {
    const rows = this.waiting.length / this.target.columns.length;
    if (rows > 0) this.insertStatement(rows).run(...this.waiting.splice(0));
  }

  commit(): void {
    this.flush();
    this.database.exec('commit');
  }

  /** Rolls back, unless it has committed. */
  close(): void {
    if (this.database.isOpen) this.database.close();
  }

  private insertInto(): string {
    const { table, columns } = this.target;
    return `insert into main.${quoted(table)} (${columns.map(({ name }) => quoted(name)).join(', ')})`;
  }

  private insertStatement(rows: number): StatementSync {
    const row = `(${this.target.columns.map(() => '?').join(',')})`;
    return this.database.prepare(`${this.insertInto()} values ${Array<string>(rows).fill(row).join(',')}`);
  }
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
