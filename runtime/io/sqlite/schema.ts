import type { DatabaseSync } from 'node:sqlite';
import { primitiveNames, type Primitive } from '../../../language/types/primitives.ts';
import type { StoredColumn } from '../load/column-changes.ts';
import { folded, rowsOf } from './sql.ts';

export interface SchemaObject {
  type: 'table' | 'view' | 'index' | 'trigger';
  name: string;
  /** For an index or trigger, the table that it is on. */
  table: string;
  sql: string;
}

/** All that the user has made, oldest first. */
export const schemaOf = (database: DatabaseSync): SchemaObject[] =>
  rowsOf(
    database,
    `select type, name, tbl_name as "table", sql from main.sqlite_schema
      where sql is not null and name not like 'sqlite\\_%' escape '\\' order by rowid`,
  );

export const tableOrView = (schema: SchemaObject[], name: string): SchemaObject | undefined =>
  schema.find(
    (object) => (object.type === 'table' || object.type === 'view') && folded(object.name) === folded(name),
  );

export interface SqliteColumn extends StoredColumn {
  /** As declared. */
  type: string;
  /** The one that its type is meant for. */
  primitive: Primitive;
}

/** Without the generated ones, which nobody writes. */
export function columnsOf(database: DatabaseSync, table: string): SqliteColumn[] {
  const sql = "select name, type from pragma_table_xinfo(?, 'main') where hidden = 0";
  return rowsOf<{ name: string; type: string }>(database, sql, table).map(({ name, type }) => {
    const holds = primitivesHeldBy(type);
    return { name, type, holds, primitive: holds[0]! };
  });
}

/** In the order of SQLite's rules for a column's affinity. The first is the one that the type is meant for. */
export function primitivesHeldBy(type: string): Primitive[] {
  if (/int/i.test(type)) return ['integer'];
  if (/char|clob|text/i.test(type)) return ['text', 'date', 'datetime'];
  if (/blob|^(any)?$/i.test(type)) return ['text', ...primitiveNames];
  if (/real|floa|doub/i.test(type)) return ['decimal'];
  if (/bool/i.test(type)) return ['boolean'];
  if (/datetime|timestamp/i.test(type)) return ['datetime', 'date', 'text'];
  if (/date/i.test(type)) return ['date', 'text'];
  return /time|uuid|json/i.test(type) ? ['text'] : ['decimal', 'integer'];
}

/** Whether the table's definition says more than names and types. */
export function hasRules({ sql }: SchemaObject): boolean {
  const words = sql.replaceAll(/"[^"]*"|`[^`]*`|\[[^\]]*\]|'[^']*'|--.*|\/\*[^]*?\*\//g, ' ');
  return /\b(primary|unique|check|references|default|not|collate|as|strict|virtual)\b/i.test(words);
}
