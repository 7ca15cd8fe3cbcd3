// What the catalog says of a load's target. None of it locks the table.
import pg from 'pg';
import type { Primitive } from '../../../language/types/primitives.ts';
import type { StoredColumn } from '../load/column-changes.ts';
import { LoadRefused } from '../load/refusal.ts';

export interface Schema {
  name: string;
  mayCreate: boolean;
  mayCreateTemporary: boolean;
}

export interface StoredTable {
  /** `relkind`: r for a table, p for a partitioned one, v for a view, and so on. */
  kind: string;
  /** Nothing hangs on it and nothing is set, so a new table of ours would be its equal. */
  isBare: boolean;
  mayAlter: boolean;
  mayInsert: boolean;
  mayUpdate: boolean;
  mayDelete: boolean;
  mayTruncate: boolean;
  /** A policy may keep some of its rows from this user. */
  hidesRows: boolean;
  hasDeleteTrigger: boolean;
  /** The tables that inherit its columns. */
  heirs: string[];
  columns: PostgresColumn[];
  references: Reference[];
}

export interface PostgresColumn extends StoredColumn {
  /** As declared, and without a length or precision. */
  type: string;
  looseType: string;
  /** What a domain comes down to, else the loose type. */
  base: string;
  /** `typcategory`: D for dates and times, N for numbers, and so on. */
  category: string;
  /** Any value can be assigned to it as it is. */
  takesText: boolean;
  dependents: Dependent[];
}

export interface Dependent {
  description: string;
  /** Dropping the column drops it too. Otherwise it forbids that. */
  goesAlong: boolean;
  /** For one that cannot outlive a change of the column's type: the clause of `ALTER TABLE` that removes it. */
  removal: string | null;
}

/** A foreign key that leads to the table. */
export interface Reference {
  /** Quoted, with its schema. */
  child: string;
  from: string[];
  to: string[];
  isFromItself: boolean;
  /** Deleting a row deletes or changes those that refer to it. */
  cascades: boolean;
}

export const qualified = (schema: string, name: string): string =>
  `${pg.escapeIdentifier(schema)}.${pg.escapeIdentifier(name)}`;

/** The named schema, else the one in which `CREATE TABLE` would make a table. */
export async function resolveSchema(client: pg.Client, name: string): Promise<Schema> {
  const { rows } = await client.query<Schema>(
    `SELECT nspname AS name, has_schema_privilege(oid, 'CREATE') AS "mayCreate",
            has_database_privilege(current_database(), 'TEMPORARY') AS "mayCreateTemporary"
       FROM pg_catalog.pg_namespace WHERE nspname = coalesce(nullif($1, '')::name, current_schema())`,
    [name],
  );
  if (rows[0]) return rows[0];
  const message =
    name === ''
      ? 'No schema in the search path of this account exists and is open to it. Name one in schema.'
      : `The database has no schema "${name}". Letter case counts.`;
  throw new LoadRefused(message, 'schema');
}

const isBare = `
  c.relkind = 'r' AND c.relowner = (SELECT oid FROM pg_roles WHERE rolname = current_user)
  AND c.relacl IS NULL AND c.reloptions IS NULL AND c.reltablespace = 0 AND c.relpersistence = 'p'
  AND c.relreplident = 'd' AND NOT c.relrowsecurity AND NOT c.relforcerowsecurity
  AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.deptype <> 'i' AND (d.refclassid, d.refobjid) IN (
    ('pg_class'::regclass, c.oid), ('pg_type'::regclass, c.reltype),
    ('pg_type'::regclass, (SELECT typarray FROM pg_type WHERE oid = c.reltype))))
  AND NOT EXISTS (SELECT FROM pg_depend d
    WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.refclassid <> 'pg_namespace'::regclass)
  AND NOT EXISTS (SELECT FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
    WHERE a.attrelid = c.oid AND a.attnum > 0 AND (a.attnotnull OR a.attacl IS NOT NULL
      OR a.attoptions IS NOT NULL OR a.attstattarget >= 0
      OR a.attstorage <> t.typstorage OR a.attcollation <> t.typcollation))
  AND NOT EXISTS (SELECT FROM pg_description WHERE classoid = 'pg_class'::regclass AND objoid = c.oid)
  AND NOT EXISTS (SELECT FROM pg_seclabel WHERE classoid = 'pg_class'::regclass AND objoid = c.oid)
  AND NOT EXISTS (SELECT FROM pg_publication_tables WHERE schemaname = n.nspname AND tablename = c.relname)`;

const DELETE_TRIGGER_BIT = 8;

const tableQuery = `
  SELECT c.oid, c.relkind AS kind, ${isBare} AS "isBare",
         pg_has_role(c.relowner, 'USAGE') AS "mayAlter",
         has_any_column_privilege(c.oid, 'INSERT') AS "mayInsert",
         has_any_column_privilege(c.oid, 'UPDATE') AND has_any_column_privilege(c.oid, 'SELECT') AS "mayUpdate",
         has_table_privilege(c.oid, 'DELETE') AS "mayDelete",
         has_table_privilege(c.oid, 'TRUNCATE') AS "mayTruncate",
         row_security_active(c.oid) AS "hidesRows",
         EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal
                    AND tgtype & ${DELETE_TRIGGER_BIT} <> 0) AS "hasDeleteTrigger",
         ARRAY(SELECT inhrelid::regclass::text FROM pg_inherits WHERE inhparent = c.oid AND c.relkind = 'r') AS heirs
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
   WHERE n.nspname = $1::name AND c.relname = $2::name`;

/** A view depends on a column through its rule, which says nothing to its user. */
const dependentsOfColumn = `
  SELECT coalesce(pg_describe_object('pg_class'::regclass, r.ev_class, 0),
                  pg_describe_object(d.classid, d.objid, d.objsubid)) AS description,
         d.goes_along AS "goesAlong",
         CASE WHEN d.classid = 'pg_attrdef'::regclass THEN format('ALTER %I DROP DEFAULT', a.attname)
              WHEN k.contype IN ('c', 'f') THEN format('DROP CONSTRAINT IF EXISTS %I', k.conname) END AS removal
    FROM (SELECT classid, objid, objsubid, bool_or(deptype IN ('a', 'i')) AS goes_along FROM pg_depend
           WHERE refclassid = 'pg_class'::regclass AND refobjid = a.attrelid AND refobjsubid = a.attnum
           GROUP BY 1, 2, 3) d
    LEFT JOIN pg_rewrite r ON d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid AND r.rulename = '_RETURN'
    LEFT JOIN pg_constraint k ON d.classid = 'pg_constraint'::regclass AND k.oid = d.objid
   WHERE k.contype IS DISTINCT FROM 'n'
  UNION ALL SELECT format('grants on the column %s', a.attname), true, NULL WHERE a.attacl IS NOT NULL
  ORDER BY 1`;

const baseOfType = `
  WITH RECURSIVE chain (type, base) AS (
    SELECT t.oid, t.typbasetype UNION ALL SELECT oid, typbasetype FROM chain JOIN pg_type ON oid = base)
  SELECT type::regtype::text FROM chain WHERE base = 0`;

const columnsQuery = `
  SELECT a.attname AS name, format_type(a.atttypid, a.atttypmod) AS type, format_type(a.atttypid, -1) AS "looseType",
         t.typcategory AS category, (${baseOfType}) AS base,
         (SELECT coalesce(json_agg(dependent), '[]') FROM (${dependentsOfColumn}) dependent) AS dependents
    FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
   WHERE a.attrelid = $1 AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = '' ORDER BY a.attnum`;

const namesOf = (table: string, numbers: string): string => `
  ARRAY(SELECT attname::text FROM unnest(${numbers}) WITH ORDINALITY AS key (number, position)
          JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY position)`;

const referencesQuery = `
  SELECT format('%s.%I', c.relnamespace::regnamespace, c.relname) AS child,
         ${namesOf('k.conrelid', 'k.conkey')} AS "from", ${namesOf('k.confrelid', 'k.confkey')} AS "to",
         k.conrelid = k.confrelid AS "isFromItself", k.confdeltype IN ('c', 'n', 'd') AS cascades
    FROM pg_constraint k JOIN pg_class c ON c.oid = k.conrelid
   WHERE k.contype = 'f' AND k.confrelid = $1 ORDER BY k.oid`;

export async function readStoredTable(
  client: pg.Client,
  schema: string,
  table: string,
): Promise<StoredTable | undefined> {
  type Facts = Omit<StoredTable, 'columns' | 'references'> & { oid: number };
  type Column = Omit<PostgresColumn, 'holds' | 'takesText'>;
  const [facts] = (await client.query<Facts>(tableQuery, [schema, table])).rows;
  if (!facts) return undefined;
  const columns = (await client.query<Column>(columnsQuery, [facts.oid])).rows.map((column) => ({
    ...column,
    holds: primitivesHeldBy(column.category, column.base),
    takesText: column.category === 'S',
  }));
  return {
    ...facts,
    columns,
    references: (await client.query<Reference>(referencesQuery, [facts.oid])).rows,
  };
}

/** A text may spell a date, an enum, JSON and the like. */
function primitivesHeldBy(category: string, base: string): Primitive[] {
  if (category === 'B') return ['boolean'];
  if (category === 'S' || /^timestamp with(out)? time zone$/.test(base)) return ['text', 'date', 'datetime'];
  if (base === 'date') return ['text', 'date'];
  if (category !== 'N') return ['text'];
  return base.includes('int') ? ['integer'] : /real|double/.test(base) ? ['decimal'] : ['integer', 'decimal'];
}
