import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { Properties } from '../../../language/blocks/properties.ts';
import type { PendingLoad } from '../../executor.ts';
import { postgresForSpec } from '../../fixtures/postgres-for-spec.ts';
import { startBlock, tableOf } from '../../fixtures/start-block.ts';
import type { TableValue } from '../../values.ts';

const server = postgresForSpec();
const { query } = server;

const numbers = (values: number[], failure?: Error) =>
  tableOf(
    { n: 'integer' },
    values.map((value) => [value]),
    failure,
  );
const many = Array.from({ length: 100_000 }, (_, index) => index);
const start = (
  table: string,
  input: TableValue,
  properties: Properties = {},
  signal = new AbortController().signal,
) =>
  startBlock<PendingLoad>(
    'PostgresLoader',
    { ...server.connection, schema: '', dropTable: true, keyColumns: [], table, ...properties },
    input,
    {
      signal,
    },
  );
const load = async (table: string, input: TableValue, properties?: Properties) =>
  (await start(table, input, properties)).output.commit();

it('stores each type, and keeps names and values as data', async () => {
  const table = 'a.B"; DROP TABLE x; --';
  const text = "\\.\n\\N\t'ü€😀\r\n";
  const rows = [
    [text, 9223372036854775807n, 0.1 + 0.2, true],
    ['', -(2 ** 40) - 1, 1e-300, false],
    [null, undefined, null, undefined],
  ];
  const wrote = await load(table, tableOf({ 'T"x': 'text', i: 'integer', d: 'decimal', b: 'boolean' }, rows));
  expect(wrote).toEqual({
    kind: 'postgres',
    place: `127.0.0.1:${server.connection.port}/postgres`,
    schema: 'public',
    table,
    rows: 3,
  });
  expect(await query(`SELECT * FROM ${pg.escapeIdentifier(table)}`)).toEqual([
    [text, '9223372036854775807', 0.30000000000000004, true],
    ['', '-1099511627777', 1e-300, false],
    [null, null, null, null],
  ]);
  const columns =
    'SELECT column_name, data_type FROM information_schema.columns WHERE table_name = $1 ORDER BY ordinal_position';
  expect(await query(columns, table)).toEqual([
    ['T"x', 'text'],
    ['i', 'bigint'],
    ['d', 'double precision'],
    ['b', 'boolean'],
  ]);
});

it('replaces the table, also by one without rows', async () => {
  await load('replaced', numbers(many));
  expect(await query('SELECT count(*), max(n) FROM replaced')).toEqual([['100000', '99999']]);
  await load('replaced', tableOf({ other: 'text' }, []));
  expect(await query('SELECT other FROM replaced')).toEqual([]);
});

it('lets two loaders fill one table at the same time, and others read the old one meanwhile', async () => {
  await load('shared', numbers([1]));
  const loads = await Promise.all([start('shared', numbers([2])), start('shared', numbers([3]))]);
  expect(await query('SELECT n FROM shared')).toEqual([['1']]);
  for (const { output } of loads) await output.commit();
  expect(await query('SELECT n FROM shared')).toEqual([['3']]);
});

it('keeps the old table and leaves no other, whatever goes wrong', async () => {
  await load('kept', numbers([1]));
  const tables = await query('SELECT tablename FROM pg_tables ORDER BY 1');

  await expect(load('kept', numbers(many, new Error('The input broke')))).rejects.toThrow(
    /^The input broke$/,
  );
  await expect(load('kept', numbers([...many, 1e20]))).rejects.toThrow('beyond 64 bits in line 100001');
  await expect(load('kept', tableOf({ t: 'text' }, [['a'], ['\0']]))).rejects.toThrow(
    '"t" holds a NUL character in line 2',
  );
  await (await start('kept', numbers([2]))).end();

  for (const interrupt of ['stop', 'lose the connection']) {
    const stop = new AbortController();
    async function* interrupted() {
      yield* numbers(many).batches;
      if (interrupt === 'stop') stop.abort();
      else
        await query(
          "SELECT pg_terminate_backend(pid, 9999) FROM pg_stat_activity WHERE application_name = 'jayvee-studio'",
        );
      yield* numbers(many).batches;
    }
    await expect(start('kept', { ...numbers([]), batches: interrupted() }, {}, stop.signal)).rejects.toThrow(
      interrupt === 'stop' ? 'aborted' : 'Cannot load "kept"',
    );
  }

  expect(await query('SELECT n FROM kept')).toEqual([['1']]);
  expect(await query('SELECT tablename FROM pg_tables ORDER BY 1')).toEqual(tables);
});

it('names a value that the database refuses in mid-load', async () => {
  await query("CREATE DATABASE western ENCODING 'LATIN1' TEMPLATE template0");
  const rows = ['€', ...many].map((value) => [String(value)]);
  await expect(load('t', tableOf({ t: 'text' }, rows), { database: 'western' })).rejects.toThrow('LATIN1');
});

it('names a locked table', async () => {
  await load('busy', numbers([1]));
  await query('CREATE ROLE hasty LOGIN SUPERUSER PASSWORD $$x$$');
  await query('ALTER ROLE hasty SET lock_timeout = 50');
  await query('BEGIN');
  onTestFinished(async () => {
    await query('ROLLBACK');
  });
  await query('LOCK TABLE busy');
  await expect(load('busy', numbers([2]), { username: 'hasty', password: 'x' })).rejects.toThrow(
    'is locked by another program',
  );
});

it('names a refused login, without the password', async () => {
  const error = await load('t', numbers([1]), { password: 'wrong-secret' }).catch((failure) => failure);
  expect(error).toMatchObject({
    property: 'password',
    message: expect.stringContaining('refused the login of "loader"'),
  });
  expect(error.message).not.toContain('secret');
});

it('does not take an empty password from the environment', async () => {
  vi.stubEnv('PGPASSWORD', server.connection.password);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(load('t', numbers([1]), { password: '' })).rejects.toThrow('refused the login');
});

it('names a missing database, and a server that hangs up', async () => {
  await expect(load('t', numbers([1]), { database: 'nowhere' })).rejects.toThrow('has no database "nowhere"');
  const rude = createServer((socket) => socket.resetAndDestroy());
  onTestFinished(() => void rude.close());
  await once(rude.listen(0, '127.0.0.1'), 'listening');
  await expect(load('t', numbers([1]), { port: (rude.address() as AddressInfo).port })).rejects.toThrow(
    'PostgreSQL at 127.0.0.1',
  );
});
