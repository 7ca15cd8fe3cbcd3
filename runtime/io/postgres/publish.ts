// The last step of a load, inside its transaction: from the staging table to the target.
import { hash } from 'node:crypto';
import pg from 'pg';
import { LoadRefused } from '../load/refusal.ts';
import type { RowCounts } from '../load/warnings.ts';
import { PATIENCE_MILLISECONDS } from './connection.ts';
import { declaration, truncates, type LoadPlan, type PostgresTarget } from './load-plan.ts';
import { ownRowsOf, RowMover } from './row-mover.ts';
import type { StagingTable } from './staging-table.ts';
import { qualified, readStoredTable, type StoredTable } from './stored-table.ts';

/** Waits for other loads of the table, and for its writers if it is to be replaced. Gives it as it is then. */
export async function lockTarget(
  client: pg.Client,
  target: PostgresTarget,
): Promise<StoredTable | undefined> {
  const { schema, table, dropTable } = target;
  // By its name, since the table may not be there yet.
  const lockNumber = hash('sha256', qualified(schema.name, table), 'buffer').readBigInt64BE();
  await client.query(
    `SELECT set_config('lock_timeout', '${PATIENCE_MILLISECONDS}', true) WHERE current_setting('lock_timeout') = '0';
     SELECT pg_advisory_xact_lock('${lockNumber}'::bigint)`,
  );
  const stored = await readStoredTable(client, schema.name, table);
  if (!stored || !dropTable || !'rp'.includes(stored.kind)) return stored;
  await client.query(`LOCK ${ownRowsOf(target, stored)} IN EXCLUSIVE MODE`);
  return readStoredTable(client, schema.name, table);
}

/** Leaves no lock behind, for which an earlier loader of the same run would wait. Where it may not look, it says yes. */
export async function holdsRows(client: pg.Client, { schema, table }: PostgresTarget): Promise<boolean> {
  await client.query(`SAVEPOINT look; SET LOCAL lock_timeout = ${PATIENCE_MILLISECONDS}`);
  const found = await client
    .query(`SELECT FROM ${qualified(schema.name, table)} LIMIT 1`)
    .catch(() => undefined);
  await client.query('ROLLBACK TO look');
  return found?.rowCount !== 0;
}

export interface Publication {
  target: PostgresTarget;
  stored: StoredTable | undefined;
  plan: LoadPlan;
  staging: StagingTable;
}

/** Gives nothing if the staging table itself becomes the target, with all its rows. */
export async function publish(client: pg.Client, publication: Publication): Promise<RowCounts | undefined> {
  const { target, plan, staging } = publication;
  const name = qualified(target.schema.name, target.table);
  if (plan.action === 'swap') await client.query(`DROP TABLE ${name}`);
  if (plan.action === 'create' || plan.action === 'swap') {
    if (staging.canBeRenamed) {
      await client.query(`ALTER TABLE ${staging.name} RENAME TO ${pg.escapeIdentifier(target.table)}`);
      return undefined;
    }
    await client.query(`CREATE TABLE ${name} (${target.columns.map(declaration).join(', ')})`);
  }

  const referredKey = plan.action === 'refill' ? await clear(client, publication) : undefined;
  for (const clause of plan.alterations) await client.query(`ALTER TABLE ${name} ${clause}`);
  const reshaped = (await readStoredTable(client, target.schema.name, target.table))!;
  const mover = new RowMover(client, target, reshaped, staging);
  await mover.refuseLosses();
  const counts =
    target.key.length > 0
      ? await mover.mergeByKey()
      : { written: await (referredKey ? mover.replaceByKey(referredKey) : mover.insert()), superseded: 0 };
  await client.query(`DROP TABLE ${staging.name}`);
  return counts;
}

/** Removes the old rows, unless another table refers to them. Then it gives the columns by which it does. */
async function clear(client: pg.Client, { target, stored }: Publication): Promise<string[] | undefined> {
  const references = stored!.references.filter(({ isFromItself }) => !isFromItself);
  if (references.length === 0) {
    await client.query(`${truncates(stored!) ? 'TRUNCATE' : 'DELETE FROM'} ${ownRowsOf(target, stored!)}`);
    return undefined;
  }
  const loaded = new Set(target.columns.map(({ name }) => name));
  const usable = references.find(({ to }) => to.every((name) => loaded.has(name)));
  if (usable) return usable.to;
  throw new LoadRefused(
    `The table ${references[0]!.child} refers to "${target.table}" by a generated column, so its rows cannot be replaced. Set dropTable to false, with keyColumns.`,
  );
}
