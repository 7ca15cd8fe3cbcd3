import type { DatabaseSync } from 'node:sqlite';
import {
  columnChanges,
  isUnchanged,
  type ColumnChanges,
  type LoadedColumn,
  type StoredColumn,
} from '../load/column-changes.ts';
import { inTheWay, isNoTable, lacksColumns } from '../load/refusal.ts';
import { foreignKeysAround } from './foreign-keys.ts';
import { brokenBy } from './rehearsal.ts';
import { columnsOf, hasRules, schemaOf, tableOrView, type SchemaObject } from './schema.ts';
import { createTable, declaration, folded, quoted } from './sql.ts';

export interface SqliteTarget {
  file: string;
  table: string;
  columns: LoadedColumn[];
  dropTable: boolean;
  /** The positions of the columns by which a row replaces others. */
  key: number[];
}

/** How a table is made ready for its rows. */
export interface LoadPlan {
  statements: string[];
  /** What they destroy besides the old rows. */
  lost: string[];
  /** What the rows go into. A table that is kept may declare other types than ours. */
  into: 'new table' | 'kept table' | 'view';
}

/** Only reads. Throws `LoadRefused` if something is in the way. */
export function planLoad(database: DatabaseSync, target: SqliteTarget): LoadPlan {
  const { table, columns, dropTable } = target;
  const schema = schemaOf(database);
  const stored = tableOrView(schema, table);
  if (!stored) return { statements: [createTable(table, columns)], lost: [], into: 'new table' };
  if (dropTable && stored.type === 'view') throw isNoTable(table, 'a view');

  const changes = columnChanges(columnsOf(database, table), columns, folded);
  if (!dropTable) {
    const lacking = changes.added.map(({ name }) => name);
    if (lacking.length > 0) throw lacksColumns(table, lacking);
    return { statements: [], lost: [], into: stored.type === 'view' ? 'view' : 'kept table' };
  }
  if (!isUnchanged(changes)) return planReshaping(database, target, stored, changes, schema);
  return hasRules(stored) || attachedTo(table, schema).length > 0
    ? { statements: [deleteRows(table)], lost: [], into: 'kept table' }
    : { statements: rebuilding(target), lost: [], into: 'new table' };
}

function planReshaping(
  database: DatabaseSync,
  target: SqliteTarget,
  stored: SchemaObject,
  { added, removed, retyped }: ColumnChanges<StoredColumn>,
  schema: SchemaObject[],
): LoadPlan {
  const { table } = target;
  // Only altering keeps the rules in a table's definition, and it cannot change a type.
  const altering = [
    ...added.map((column) => `alter table main.${quoted(table)} add column ${declaration(column)}`),
    ...removed.map(({ name }) => `alter table main.${quoted(table)} drop column ${quoted(name)}`),
  ];
  const brokenByAltering = hasRules(stored) && retyped.length === 0 ? brokenBy(altering, schema) : undefined;
  const losesRules = hasRules(stored) && !brokenByAltering;
  const broken = brokenByAltering ?? brokenBy(rebuilding(target), schema) ?? [];
  const attached = attachedTo(table, schema);

  const gone = new Set(removed.map(({ name }) => folded(name)));
  const referring = foreignKeysAround(database, table).filter(
    ({ child, to }) =>
      folded(child) !== folded(table) && (losesRules || to.some((name) => gone.has(folded(name)))),
  );
  const blocking = [
    ...referring.map(({ child }) => `a foreign key of the table ${child}`),
    ...broken.filter((object) => object.type === 'trigger' && !attached.includes(object)).map(phraseFor),
  ];
  if (blocking.length > 0) throw inTheWay(table, blocking);

  return {
    statements: [
      // First, so that triggers hear of the rows that go.
      deleteRows(table),
      ...attached.map(({ type, name }) => `drop ${type} main.${quoted(name)}`),
      ...(brokenByAltering ? altering : rebuilding(target)),
      ...attached.filter((object) => !broken.includes(object)).map(({ sql }) => sql),
    ],
    lost: [...(losesRules ? ["the table's keys, checks and defaults"] : []), ...broken.map(phraseFor)],
    into: brokenByAltering ? 'kept table' : 'new table',
  };
}

const deleteRows = (table: string): string => `delete from main.${quoted(table)}`;

const rebuilding = ({ table, columns }: SqliteTarget): string[] => [
  `drop table main.${quoted(table)}`,
  createTable(table, columns),
];

const attachedTo = (table: string, schema: SchemaObject[]): SchemaObject[] =>
  schema.filter(
    (object) =>
      (object.type === 'index' || object.type === 'trigger') && folded(object.table) === folded(table),
  );

const phraseFor = ({ type, name }: SchemaObject): string =>
  type === 'view' ? `the use of the view ${name}` : `the ${type} ${name}`;
