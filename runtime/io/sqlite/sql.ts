import type { DatabaseSync, SQLInputValue } from 'node:sqlite';
import type { Primitive } from '../../../language/types/primitives.ts';
import type { LoadedColumn } from '../load/column-changes.ts';

const declaredTypes: Record<Primitive, string> = {
  text: 'text',
  integer: 'integer',
  decimal: 'real',
  boolean: 'boolean',
  date: 'date',
  datetime: 'datetime',
};

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** SQLite takes two names for one if they differ only in the case of ASCII letters. */
export const folded = (name: string): string =>
  name.replaceAll(/[A-Z]+/g, (letters) => letters.toLowerCase());

export const declaration = ({ name, primitive }: LoadedColumn): string =>
  `${quoted(name)} ${declaredTypes[primitive]}`;

export const createTable = (table: string, columns: LoadedColumn[]): string =>
  `create table main.${quoted(table)} (${columns.map(declaration).join(', ')})`;

export function rowsOf<Row>(database: DatabaseSync, sql: string, ...values: SQLInputValue[]): Row[] {
  return database.prepare(sql).all(...values) as Row[];
}

/** Gives the number of rows changed. Only one statement runs, whatever text a database's schema holds. */
export const execute = (database: DatabaseSync, sql: string): number =>
  Number(database.prepare(sql).run().changes);
