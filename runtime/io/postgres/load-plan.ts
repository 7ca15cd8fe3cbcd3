import pg from 'pg';
import type { Primitive } from '../../../language/types/primitives.ts';
import { columnChanges, isUnchanged, type ColumnChanges, type LoadedColumn } from '../load/column-changes.ts';
import { inTheWay, isNoTable, lacksColumns, LoadRefused } from '../load/refusal.ts';
import type { PostgresColumn, Schema, StoredTable } from './stored-table.ts';

export interface PostgresTarget {
  schema: Schema;
  table: string;
  /** By the names that PostgreSQL gives them, which may be cut short. */
  columns: LoadedColumn[];
  dropTable: boolean;
  /** The positions of the columns by which a row replaces others. */
  key: number[];
}

export interface LoadPlan {
  /** `swap` puts a new table in the place of the old one, and `refill` keeps that with all that hangs on it. */
  action: 'create' | 'swap' | 'refill' | 'append';
  /** Clauses of `ALTER TABLE` that give a refilled table its new columns. */
  alterations: string[];
  /** What they destroy besides the old rows. */
  lost: string[];
}

const SQL_TYPES: Record<Primitive, string> = {
  text: 'text',
  integer: 'bigint',
  decimal: 'double precision',
  boolean: 'boolean',
  date: 'date',
  datetime: 'timestamp',
};

const otherKinds: Record<string, string> = {
  v: 'a view',
  m: 'a materialized view',
  f: 'a foreign table',
  i: 'an index',
  S: 'a sequence',
};

export const sqlTypeOf = ({ primitive }: LoadedColumn): string => SQL_TYPES[primitive];

export const declaration = (column: LoadedColumn): string =>
  `${pg.escapeIdentifier(column.name)} ${sqlTypeOf(column)}`;

/** Throws `LoadRefused` if something is in the way. */
export function planLoad(target: PostgresTarget, stored: StoredTable | undefined): LoadPlan {
  const { schema, table, columns, dropTable, key } = target;
  const simply = (action: LoadPlan['action']): LoadPlan => ({ action, alterations: [], lost: [] });
  const need = (isAllowed: boolean, deed: string): void => {
    if (!isAllowed) throw new LoadRefused(`This account is not allowed to ${deed}.`, 'username');
  };
  if (!stored) {
    need(schema.mayCreate, `make the table "${table}" in the schema "${schema.name}"`);
    return simply('create');
  }
  if (!(dropTable ? 'rp' : 'rpvf').includes(stored.kind))
    throw isNoTable(table, otherKinds[stored.kind] ?? 'something else');
  if (dropTable && stored.isBare && schema.mayCreate) return simply('swap');

  const changes = columnChanges(stored.columns, columns);
  need(stored.mayInsert, `add rows to the table "${table}"`);
  if (!dropTable) {
    need(key.length === 0 || stored.mayUpdate, `read and change the rows of the table "${table}"`);
    if (changes.added.length > 0)
      throw lacksColumns(
        table,
        changes.added.map(({ name }) => name),
      );
    return simply('append');
  }
  need(
    truncates(stored) || (stored.mayDelete && !stored.hidesRows),
    `remove all rows of the table "${table}"`,
  );
  if (isUnchanged(changes)) return simply('refill');
  need(stored.mayAlter, `change the columns of the table "${table}", which belongs to another`);
  return planReshaping(table, stored, changes);
}

/** Otherwise rows are deleted, which is slower and leaves dead ones, but triggers hear of them and foreign keys hold. */
export function truncates({ mayTruncate, hasDeleteTrigger, references }: StoredTable): boolean {
  return mayTruncate && !hasDeleteTrigger && references.every(({ isFromItself }) => isFromItself);
}

function planReshaping(
  table: string,
  { heirs }: StoredTable,
  { added, removed, retyped }: ColumnChanges<PostgresColumn>,
): LoadPlan {
  const ofRemoved = removed.flatMap(({ dependents }) => dependents);
  const ofRetyped = retyped.flatMap(([{ dependents }]) => dependents);
  const phrasesFor = (dependents: typeof ofRemoved): string[] => [
    ...new Set(dependents.map(({ description }) => `the ${description}`)),
  ];
  const blocking = [
    ...phrasesFor([...ofRemoved, ...ofRetyped].filter(({ goesAlong }) => !goesAlong)),
    ...heirs.map((heir) => `the table ${heir}, which inherits them`),
  ];
  if (blocking.length > 0) throw inTheWay(table, blocking);
  const unfit = ofRetyped.filter(({ removal }) => removal !== null);
  return {
    action: 'refill',
    alterations: [
      ...unfit.map(({ removal }) => removal!),
      ...added.map((column) => `ADD ${declaration(column)}`),
      ...removed.map(({ name }) => `DROP ${pg.escapeIdentifier(name)}`),
      ...retyped.map(
        ([, column]) => `ALTER ${pg.escapeIdentifier(column.name)} TYPE ${sqlTypeOf(column)} USING NULL`,
      ),
    ],
    lost: phrasesFor([...ofRemoved, ...unfit]),
  };
}
