import pg from 'pg';
import type { LoadedColumn } from '../load/column-changes.ts';
import { speltOtherwise, type ForeignDate } from '../load/date-keys.ts';
import { dropsPartOfDate, LoadRefused } from '../load/refusal.ts';
import type { RowCounts } from '../load/warnings.ts';
import type { PostgresTarget } from './load-plan.ts';
import type { StagingTable } from './staging-table.ts';
import { qualified, type PostgresColumn, type StoredTable } from './stored-table.ts';
import { storedValueOf, type StoredValue } from './stored-value.ts';

const quoted = pg.escapeIdentifier;

/** Without `ONLY`, the tables that inherit from it would lose their rows too. */
export function ownRowsOf({ schema, table }: PostgresTarget, { kind }: StoredTable): string {
  return `${kind === 'r' ? 'ONLY ' : ''}${qualified(schema.name, table)}`;
}

/** Brings the staged rows (`s`) into a table that stays (`t`), and that has all of their columns. */
export class RowMover {
  private readonly client: pg.Client;
  private readonly target: PostgresTarget;
  private readonly stored: StoredTable;
  private readonly staging: StagingTable;
  private readonly ownRows: string;
  private readonly columns: StoredValue[];

  constructor(client: pg.Client, target: PostgresTarget, stored: StoredTable, staging: StagingTable) {
    this.client = client;
    this.target = target;
    this.stored = stored;
    this.staging = staging;
    this.ownRows = ownRowsOf(target, stored);
    this.columns = target.columns.map((column) => storedValueOf(column, this.storedColumn(column)));
  }

  /** PostgreSQL would cut a date's time, or round its milliseconds, without a word. */
  async refuseLosses(): Promise<void> {
    for (const [index, { loss }] of this.columns.entries()) {
      const value = loss && (await this.first(loss.text, `${this.staging.name} s WHERE ${loss.where}`));
      if (value === undefined) continue;
      const { name, type } = this.storedColumn(this.target.columns[index]!);
      throw dropsPartOfDate(this.target.table, name, type, value);
    }
  }

  /** Gives the number of rows that the table took. */
  insert(where = 'true'): Promise<number> {
    const { target, staging, columns } = this;
    return this.run(
      `INSERT INTO ${qualified(target.schema.name, target.table)} (${columns.map(({ name }) => name).join(', ')})
       OVERRIDING SYSTEM VALUE SELECT ${columns.map(({ value }) => value).join(', ')} FROM ${staging.name} s
       WHERE ${where} ${staging.order ? `ORDER BY s.${staging.order}` : ''}`,
    );
  }

  /** Each row replaces those with its key, in which NULL equals NULL. */
  async mergeByKey(): Promise<RowCounts> {
    const { name: staged, order } = this.staging;
    const key = this.target.key.map((index) => this.columns[index]!);
    const values = key.map(({ storedValue }) => storedValue).join(', ');
    await this.run(`ANALYZE ${staged}`);
    const superseded = await this.run(
      `DELETE FROM ${staged} WHERE ${order} IN (SELECT ${order} FROM
         (SELECT ${order}, row_number() OVER (PARTITION BY ${values} ORDER BY ${order} DESC) FROM ${staged} s) ranked
       WHERE row_number > 1)`,
    );
    const hasNull = await this.finds(
      `${staged} s WHERE ${key.map(({ name }) => `s.${name} IS NULL`).join(' OR ')}`,
    );
    // Arrays compare NULLs as equal, and unlike `IS NOT DISTINCT FROM` they can be joined by a hash.
    const sameKey = key
      .map(({ name, storedValue }) =>
        hasNull ? `ARRAY[t.${name}] = ARRAY[${storedValue}]` : `t.${name} = ${storedValue}`,
      )
      .join(' AND ');
    // Several stored rows with one key make way for one new row.
    const repeated = `SELECT s.${order} FROM ${staged} s JOIN ${this.ownRows} t ON ${sameKey} GROUP BY 1 HAVING count(*) > 1`;
    if (await this.finds(`(${repeated}) repeated`))
      await this.delete(`EXISTS (SELECT FROM ${staged} s WHERE ${sameKey} AND s.${order} IN (${repeated}))`);
    const foreignDate = await this.foreignDateInKey();
    return { written: await this.updateOrInsert(key, sameKey), superseded, foreignDate };
  }

  /** Replaces all rows of a table that others refer to: a row whose key is still there stays, with the new values. */
  async replaceByKey(keyNames: string[]): Promise<number> {
    const { name: staged } = this.staging;
    const key = this.columns.filter(({ name }) => keyNames.map(quoted).includes(name));
    const values = key.map(({ storedValue }) => storedValue).join(', ');
    await this.run(`ANALYZE ${staged}`);
    const [twice] = (
      await this.client.query<{ key: string }>(
        `SELECT concat_ws(', ', ${values}) AS key FROM ${staged} s WHERE ROW(${values}) IS NOT NULL
          GROUP BY ${values} HAVING count(*) > 1 LIMIT 1`,
      )
    ).rows;
    if (twice) {
      throw new LoadRefused(
        `${keyNames.join(', ')} is a key of the table "${this.target.table}", but more than one row has ${twice.key} there.`,
      );
    }
    const sameKey = key.map(({ name, storedValue }) => `t.${name} = ${storedValue}`).join(' AND ');
    await this.delete(`NOT EXISTS (SELECT FROM ${staged} s WHERE ${sameKey})`);
    return this.updateOrInsert(key, sameKey);
  }

  /** Never lets a foreign key delete or change rows in its turn. One that only forbids gives its own error. */
  private async delete(where: string): Promise<void> {
    for (const { child, from, to } of this.stored.references.filter(({ cascades }) => cascades)) {
      const refers = to.map((name, index) => `t.${quoted(name)} = c.${quoted(from[index]!)}`).join(' AND ');
      const { rows } = await this.client.query<{ key: string }>(
        `SELECT concat_ws(', ', ${to.map((name) => `t.${quoted(name)}`).join(', ')}) AS key
           FROM ${this.ownRows} t JOIN ${child} c ON ${refers} WHERE ${where} LIMIT 1`,
      );
      if (!rows[0]) continue;
      throw new LoadRefused(
        `This would break a foreign key: the table ${child} refers to a row that "${this.target.table}" would no longer have, with ${to.join(', ')} = ${rows[0].key}.`,
      );
    }
    await this.run(`DELETE FROM ${this.ownRows} t WHERE ${where}`);
  }

  private async updateOrInsert(key: RowMover['columns'], sameKey: string): Promise<number> {
    const { name: staged } = this.staging;
    const assignments = this.columns
      .filter((column) => !key.includes(column))
      .map(({ name, value }) => `${name} = ${value}`);
    const updated = await this.run(
      assignments.length > 0
        ? `UPDATE ${this.ownRows} t SET ${assignments.join(', ')} FROM ${staged} s WHERE ${sameKey}`
        : `DELETE FROM ${staged} s USING ${this.ownRows} t WHERE ${sameKey}`,
    );
    return updated + (await this.insert(`NOT EXISTS (SELECT FROM ${this.ownRows} t WHERE ${sameKey})`));
  }

  private async foreignDateInKey(): Promise<ForeignDate | undefined> {
    for (const column of this.target.key.map((index) => this.target.columns[index]!)) {
      const text = `rtrim(t.${quoted(column.name)})`;
      const where = this.storedColumn(column).takesText && speltOtherwise(text, column.primitive);
      const value = where && (await this.first(text, `${this.ownRows} t WHERE ${where}`));
      if (value) return { column: column.name, value };
    }
    return undefined;
  }

  private storedColumn(column: LoadedColumn): PostgresColumn {
    return this.stored.columns.find(({ name }) => name === column.name)!;
  }

  private async first(text: string, from: string): Promise<string | undefined> {
    return (await this.client.query<{ text: string }>(`SELECT ${text} AS text FROM ${from} LIMIT 1`)).rows[0]
      ?.text;
  }

  private async finds(from: string): Promise<boolean> {
    return (await this.run(`SELECT FROM ${from} LIMIT 1`)) > 0;
  }

  private async run(sql: string): Promise<number> {
    return (await this.client.query(sql)).rowCount ?? 0;
  }
}
