import type { DatabaseSync } from 'node:sqlite';
import { familyOf } from '../../../language/types/primitives.ts';
import { speltOtherwise, type ForeignDate } from '../load/date-keys.ts';
import type { RowCounts } from '../load/warnings.ts';
import type { SqliteTarget } from './load-plan.ts';
import { execute, quoted, rowsOf } from './sql.ts';
import { storedColumnsOf } from './stored-dates.ts';

/** Where the rows of a load with a key wait. Its columns are named by position, so that none hides `rowid`. */
export const incoming = 'temp.jayvee_incoming';

export function createIncoming(database: DatabaseSync, { table, columns }: SqliteTarget): void {
  // So the columns convert their values as the table's own do.
  const copied = columns.map(({ name }, index) => `t.${quoted(name)} as c${index}`);
  execute(
    database,
    `create table ${incoming} as select ${copied.join(', ')} from main.${quoted(table)} t limit 0`,
  );
}

/** A row that is there is updated in place, so it keeps its other columns and what refers to it. NULL equals NULL. */
export function mergeByKey(database: DatabaseSync, target: SqliteTarget): RowCounts {
  const { table, columns, key } = target;
  const run = (sql: string): number => execute(database, sql);
  const stored = `main.${quoted(table)}`;
  const names = columns.map(({ name }) => quoted(name));
  const keyColumns = key.map((index) => `c${index}`).join(', ');
  const sameKey = key.map((index) => `t.${names[index]} is i.c${index}`).join(' and ');
  const matched = `select i.rowid from ${stored} t join ${incoming} i on ${sameKey}`;

  run(`create index temp.jayvee_incoming_key on jayvee_incoming (${keyColumns})`);
  const superseded = run(
    `delete from ${incoming} where rowid not in (select max(rowid) from ${incoming} group by ${keyColumns})`,
  );
  // Several stored rows with one key make way for one new row.
  run(
    `create table temp.jayvee_repeated as select * from ${incoming} where rowid in (${matched} group by 1 having count(*) > 1)`,
  );
  run(`create index temp.jayvee_repeated_key on jayvee_repeated (${keyColumns})`);
  if (database.prepare('select 1 from temp.jayvee_repeated').get())
    run(`delete from ${stored} as t where exists (select 1 from temp.jayvee_repeated i where ${sameKey})`);

  const assignments = names.map((name, index) => `${name} = i.c${index}`).join(', ');
  const updated = run(`update ${stored} as t set ${assignments} from ${incoming} i where ${sameKey}`);
  run(`delete from ${incoming} where rowid in (${matched})`);
  const added = run(`insert into ${stored} (${names.join(', ')}) select * from ${incoming} order by rowid`);
  return { written: updated + added, superseded, foreignDate: foreignDateInKey(database, target) };
}

function foreignDateInKey(database: DatabaseSync, target: SqliteTarget): ForeignDate | undefined {
  const stored = storedColumnsOf(database, target);
  for (const index of target.key) {
    const { name, primitive } = target.columns[index]!;
    if (familyOf(primitive) !== 'date') continue;
    const declared = stored[index]!.primitive;
    const text = `cast(t.${quoted(name)} as text)`;
    const where = speltOtherwise(text, familyOf(declared) === 'date' ? declared : primitive);
    const sql = `select ${text} as value from main.${quoted(target.table)} t where ${where} limit 1`;
    const [found] = rowsOf<{ value: string }>(database, sql);
    if (found) return { column: name, value: found.value };
  }
  return undefined;
}
