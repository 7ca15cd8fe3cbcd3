import { DatabaseSync } from 'node:sqlite';
import { columnsOf, type SchemaObject } from './schema.ts';
import { execute, quoted } from './sql.ts';

/**
 * SQLite does not record what depends on a column. So this makes a change to an empty copy of the database, and
 * gives the indexes, triggers and views that then no longer work. It gives nothing if SQLite refuses the change.
 */
export function brokenBy(change: string[], schema: SchemaObject[]): SchemaObject[] | undefined {
  using copy = new DatabaseSync(':memory:', { enableForeignKeyConstraints: false });
  const runs = (sql: string): boolean => succeeds(() => execute(copy, sql));
  const compiles = (sql: string): boolean => succeeds(() => copy.prepare(sql));

  /** Each thing that can be done with it. Indexes and triggers are made one at a time, so that each is judged alone. */
  function uses({ type, name, table, sql }: SchemaObject): boolean[] {
    if (type === 'view') return [compiles(`select * from ${quoted(name)}`)];
    if (type === 'table') return [];
    copy.exec('begin');
    const made = runs(sql);
    const writes = type === 'trigger' ? writesTo(copy, table).map((write) => made && compiles(write)) : [];
    copy.exec('rollback');
    return [made, ...writes];
  }

  for (const { type, sql } of schema) if (type === 'table' || type === 'view') runs(sql);
  const before = schema.map(uses);
  if (!change.every(runs)) return undefined;
  return schema.filter((object, index) => {
    const after = uses(object);
    return before[index]!.some((worked, use) => worked && !after[use]);
  });
}

function writesTo(database: DatabaseSync, table: string): string[] {
  let columns: string[] = [];
  succeeds(() => (columns = columnsOf(database, table).map(({ name }) => `${quoted(name)} = null`)));
  const name = quoted(table);
  return [
    `insert into ${name} default values`,
    `update ${name} set ${columns.join(', ')}`,
    `delete from ${name}`,
  ];
}

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}
