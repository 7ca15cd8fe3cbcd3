import type { DatabaseSync } from 'node:sqlite';
import { LoadRefused } from '../load/refusal.ts';
import { folded, quoted, rowsOf } from './sql.ts';

export interface ForeignKey {
  child: string;
  from: string[];
  parent: string;
  to: string[];
}

/** Those that lead from the table or to it. One that names no columns which are there binds nothing. */
export function foreignKeysAround(database: DatabaseSync, table: string): ForeignKey[] {
  const parts = rowsOf<{ child: string; id: number; parent: string; from: string; to: string | null }>(
    database,
    `select s.name as child, k.id, k."table" as parent, k."from",
            (select c.name from pragma_table_xinfo(k."table", 'main') c
              where iif(k."to" is null, c.pk = k.seq + 1, c.name = k."to" collate nocase)) as "to"
       from main.sqlite_schema s, pragma_foreign_key_list(s.name, 'main') k
      where s.type = 'table' and (s.name = ?1 collate nocase or k."table" = ?1 collate nocase)
      order by s.name, k.id, k.seq`,
    table,
  );
  return [...Map.groupBy(parts, ({ child, id }) => `${id} ${child}`).values()]
    .filter((key) => key.every(({ to }) => to !== null))
    .map((key) => ({
      child: key[0]!.child,
      from: key.map(({ from }) => from),
      parent: key[0]!.parent,
      to: key.map(({ to }) => to!),
    }));
}

/**
 * Counts the broken references now, and gives a check that the load has added none. SQLite's own enforcement stays
 * off, since it would delete the rows that refer to a table while that is emptied.
 */
export function guardForeignKeys(database: DatabaseSync, table: string, replaces: boolean): () => void {
  const idOf = ({ child, from, parent }: ForeignKey): string => JSON.stringify([child, from, parent]);
  const staying = foreignKeysAround(database, table).filter(
    ({ child }) => !replaces || folded(child) !== folded(table),
  );
  const before = new Map(staying.map((key) => [idOf(key), orphansOf(database, key).rows]));
  return () => {
    for (const key of foreignKeysAround(database, table)) {
      const { rows, example } = orphansOf(database, key);
      const added = rows - (before.get(idOf(key)) ?? 0);
      if (added <= 0) continue;
      const such = added === rows ? `, such as ${key.from.join(', ')} = ${example}` : '';
      throw new LoadRefused(
        `This would break a foreign key: ${added === 1 ? '1 row' : `${added} rows`} of the table "${key.child}" would refer to a row that "${key.parent}" does not have${such}.`,
      );
    }
  };
}

function orphansOf(
  database: DatabaseSync,
  { child, from, parent, to }: ForeignKey,
): { rows: number; example: string } {
  const values = from.map((name) => `c.${quoted(name)}`);
  const matches = to.map((name, index) => `p.${quoted(name)} = ${values[index]}`);
  return rowsOf<{ rows: number; example: string }>(
    database,
    `select count(*) as rows, min(${values.map((value) => `quote(${value})`).join(" || ', ' || ")}) as example
       from main.${quoted(child)} c left join main.${quoted(parent)} p on ${matches.join(' and ')}
      where p.${quoted(to[0]!)} is null and ${values.map((value) => `${value} is not null`).join(' and ')}`,
  )[0]!;
}
