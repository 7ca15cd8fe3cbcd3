import { randomUUID } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import type { Primitive } from '../../language/value.ts';
import type { BlockContext, BlockExecutor, PendingLoad } from '../executor.ts';
import { placeOfDatabase, postgresFault, type Connection } from '../postgres/connection.ts';
import { COPY_END, COPY_START, copyRows } from '../postgres/copy-rows.ts';
import type { TableValue } from '../values.ts';

type Settings = Connection & { table: string };

const SQL_TYPES: Record<Primitive, string> = {
  text: 'text',
  integer: 'bigint',
  decimal: 'double precision',
  boolean: 'boolean',
};
const LONGEST_NAME_BYTES = 63;
const PATIENCE_MILLISECONDS = 15_000;

export default {
  async run(input, context) {
    const { table } = context.properties;
    const fail = (error: unknown): never => {
      context.signal.throwIfAborted();
      const { message, property } = postgresFault(error, context.properties, table);
      throw context.error(message, property);
    };
    const target = quoted(table, context, 'table');
    const columns = input.columns.map(
      ({ name, type }) => `${quoted(name, context)} ${SQL_TYPES[type.primitive]}`,
    );
    const client = await connect(context).catch(fail);

    // The rows go into a table that nobody else sees, so the old one is free to read until the commit.
    const fresh = `jayvee_${randomUUID().replaceAll('-', '')}`;
    await client.query(`BEGIN; CREATE TABLE ${fresh} (${columns.join(', ')})`).catch(fail);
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
        // Ends the copy in good order. Nothing is committed, and this is no fault of the database.
        inputFault = error;
      }
      yield COPY_END;
    }
    const copy = client.query(
      copyStreams.from(`COPY ${fresh} FROM STDIN (FORMAT binary)`, { highWaterMark: 2 ** 20 }),
    );
    await pipeline(chunks, copy, { signal: context.signal }).catch(fail);
    if (inputFault) throw inputFault;

    return {
      kind: 'load',
      async commit() {
        await client
          .query(
            `SELECT set_config('lock_timeout', '${PATIENCE_MILLISECONDS}', true)
               WHERE current_setting('lock_timeout') = '0';
             DROP TABLE IF EXISTS ${target}; ALTER TABLE ${fresh} RENAME TO ${target}`,
          )
          .catch(fail);
        // On its own, so that a Stop during the wait for the lock still rolls back.
        await client.query('COMMIT').catch(fail);
        return { kind: 'postgres', place: placeOfDatabase(context.properties), table, rows };
      },
    };
  },
} satisfies BlockExecutor<TableValue, PendingLoad, Settings>;

async function connect(context: BlockContext<Settings>): Promise<pg.Client> {
  const { host, port, username, password, database } = context.properties;
  const client = new pg.Client({
    host,
    port,
    user: username,
    // As a function, or an empty one would make pg send PGPASSWORD to whatever host the file names.
    password: () => password,
    database,
    connectionTimeoutMillis: PATIENCE_MILLISECONDS,
    keepAlive: true,
    application_name: 'jayvee-studio',
  });
  // A lost connection also fails the query that is under way or comes next.
  client.on('error', () => {});
  const cut = (): void => void client.connection.stream.destroy();
  context.signal.addEventListener('abort', cut);
  context.defer(async () => {
    context.signal.removeEventListener('abort', cut);
    // The server rolls back what is not committed.
    await client.end();
  });
  await client.connect();
  return client;
}

function quoted(name: string, context: BlockContext<Settings>, property?: string): string {
  if (name === '' || name.includes('\0')) {
    throw context.error('PostgreSQL takes no name that is empty or holds a NUL character.', property);
  }
  if (Buffer.byteLength(name) > LONGEST_NAME_BYTES) {
    context.warn(`PostgreSQL cuts the name "${name}" to ${LONGEST_NAME_BYTES} bytes.`, property);
  }
  return pg.escapeIdentifier(name);
}
