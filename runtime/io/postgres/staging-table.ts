import { randomUUID } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import type { TableValue } from '../../values.ts';
import { COPY_END, COPY_START, copyRows } from './copy-rows.ts';
import { declaration, type LoadPlan, type PostgresTarget } from './load-plan.ts';
import { qualified } from './stored-table.ts';

/** Where the rows wait, unseen by anybody else, so that the target is neither changed nor locked until the commit. */
export interface StagingTable {
  /** Quoted, with its schema. */
  name: string;
  /** With a key: the quoted name of a further column, which numbers the rows. */
  order?: string;
  /** It has just the target's columns and lies in its schema. */
  canBeRenamed: boolean;
}

export async function createStagingTable(
  client: pg.Client,
  { schema, columns, key }: PostgresTarget,
  { action }: LoadPlan,
): Promise<StagingTable> {
  const unique = `jayvee_${randomUUID().replaceAll('-', '')}`;
  const canBeRenamed = (action === 'create' || action === 'swap') && key.length === 0;
  const name = qualified(canBeRenamed || !schema.mayCreateTemporary ? schema.name : 'pg_temp', unique);
  const order = key.length > 0 ? unique : undefined;
  const declarations = [
    ...columns.map(declaration),
    ...(order ? [`${order} bigint GENERATED ALWAYS AS IDENTITY`] : []),
  ];
  await client.query(`CREATE TABLE ${name} (${declarations.join(', ')})`);
  return { name, order, canBeRenamed };
}

/** A fault of the input is given and not thrown, since it is none of the database's. */
export async function copyInto(
  client: pg.Client,
  staging: StagingTable,
  input: TableValue,
  signal: AbortSignal,
): Promise<{ rows: number; inputFault?: unknown }> {
  let rows = 0;
  let inputFault: unknown;
  async function* chunks(): AsyncGenerator<Buffer> {
    yield COPY_START;
    try {
      for await (const batch of input.batches) {
        rows += batch.lines.length;
        if (batch.lines.length > 0) yield copyRows(batch, input.columns);
      }
    } catch (error) {
      // Ends the copy in good order. Nothing is committed.
      inputFault = error;
    }
    yield COPY_END;
  }
  const names = input.columns.map(({ name }) => pg.escapeIdentifier(name)).join(', ');
  const copy = client.query(
    copyStreams.from(`COPY ${staging.name} (${names}) FROM STDIN (FORMAT binary)`, {
      highWaterMark: 2 ** 20,
    }),
  );
  await pipeline(chunks, copy, { signal });
  return { rows, inputFault };
}
