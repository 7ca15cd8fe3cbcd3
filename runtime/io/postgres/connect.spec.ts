import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { testCertificate } from '../../fixtures/certificates.ts';
import { findPostgres } from '../../fixtures/find-postgres.ts';
import { loadPonds } from '../../fixtures/pond-runs.ts';
import { startPostgres, type PostgresServer } from '../../fixtures/postgres-server.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';

const servers = {} as Record<'tls' | 'plain', PostgresServer>;
let files: Record<string, string>;

async function asOwner({ connection }: PostgresServer, sql: string) {
  const client = new pg.Client({ ...connection, user: connection.username, ssl: false });
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

beforeAll(async () => {
  const [own, other] = [
    await testCertificate({ names: ['127.0.0.1'] }),
    await testCertificate({ names: ['carded'] }),
  ];
  files = { 'own.crt': own.ca, 'other.crt': other.ca, 'card.crt': other.cert, 'card.key': other.key };
  const admits = [
    'hostssl all only_tls all scram-sha-256',
    'hostnossl all only_plain all scram-sha-256',
    'hostssl all carded all cert',
    'host all loader all scram-sha-256',
  ];
  servers.tls = await startPostgres({ tls: { ...own, clientAuthority: other.ca }, admits });
  // The way that Windows needs, so that it is tried everywhere.
  servers.plain = await startPostgres({ detached: true });
  for (const server of Object.values(servers)) {
    const roles = ['only_tls', 'only_plain', 'carded'].map(
      (name) => `CREATE ROLE ${name} LOGIN SUPERUSER PASSWORD '${server.connection.password}';`,
    );
    await asOwner(
      server,
      `${roles.join('')} CREATE FUNCTION way() RETURNS text LANGUAGE sql AS
         $$ SELECT CASE WHEN ssl THEN 'TLS' ELSE 'plain' END FROM pg_stat_ssl WHERE pid = pg_backend_pid() $$;
       CREATE TABLE ponds (id serial, "Pond" text, "Frogs" bigint, way text DEFAULT way())`,
    );
  }
});

afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));
afterEach(() => void vi.unstubAllEnvs());

interface Attempt {
  server?: keyof typeof servers;
  user?: string;
  host?: string;
  password?: string;
  mode?: string;
  root?: string;
  card?: boolean;
}

/** How we connect, or why we do not; and how psql does, in the same environment. */
async function attempt({
  server = 'tls',
  user = 'loader',
  host = '127.0.0.1',
  mode,
  root,
  card,
  ...rest
}: Attempt) {
  const folder = scratchFolder(files);
  chmodSync(join(folder, 'card.key'), 0o600);
  const { port, password } = { ...servers[server].connection, ...rest };
  vi.stubEnv('PGSSLMODE', mode);
  // Files that are not there, or those in the developer's home would count.
  vi.stubEnv('PGSSLROOTCERT', join(folder, root ?? 'none'));
  vi.stubEnv('PGSSLCERT', join(folder, card ? 'card.crt' : 'none'));
  vi.stubEnv('PGSSLKEY', join(folder, 'card.key'));
  vi.stubEnv('PGSSLCRL', join(folder, 'none'));

  const { ok, problems } = await loadPonds(folder, [
    `PostgresLoader { host: "${host}"; port: ${port}; username: "${user}"; password: "${password}";
       database: "postgres"; table: "ponds"; dropTable: false; }`,
  ]);
  const last = await asOwner(servers[server], 'SELECT way FROM ponds ORDER BY id DESC LIMIT 1');
  const args = ['-XAtw', '-h', host, '-p', `${port}`, '-U', user, '-d', 'postgres', '-c', 'SELECT way()'];
  const psql = await promisify(execFile)(join(findPostgres()!, 'psql'), args, {
    env: { ...process.env, PGPASSWORD: password },
  }).then(
    ({ stdout }) => stdout.trim(),
    // Its status for a connection that failed.
    (error) => (error.code === 2 ? 'refused' : error.message),
  );
  return { ours: ok ? last.rows[0].way : problems.join('\n'), psql };
}

it.each<[Attempt, string]>([
  [{}, 'TLS'],
  [{ user: 'only_tls' }, 'TLS'],
  [{ user: 'only_plain' }, 'plain'],
  [{ server: 'plain' }, 'plain'],
  [{ root: 'other.crt' }, 'plain'],
  [{ mode: 'disable' }, 'plain'],
  [{ mode: 'allow' }, 'plain'],
  [{ mode: 'allow', user: 'only_tls' }, 'TLS'],
  [{ mode: 'require', host: 'localhost' }, 'TLS'],
  [{ mode: 'verify-ca', root: 'own.crt', host: 'localhost' }, 'TLS'],
  [{ mode: 'verify-full', root: 'own.crt' }, 'TLS'],
  [{ user: 'carded', card: true, password: '' }, 'TLS'],
])('connects as psql does with %j: %s', async (how, way) => {
  expect(await attempt(how)).toEqual({ ours: way, psql: way });
});

it.each<[Attempt, string]>([
  [{ mode: 'disable', user: 'only_tls' }, 'It may need TLS, which PGSSLMODE=disable turns off'],
  [{ user: 'only_tls', password: 'wrong' }, 'the password is wrong'],
  [{ user: 'only_tls', root: 'other.crt' }, 'certificate is not trusted'],
  [{ user: 'carded' }, 'requires a valid client certificate'],
  [{ mode: 'require', server: 'plain' }, 'it does not offer TLS'],
  [{ mode: 'require', user: 'only_plain' }, 'no pg_hba.conf entry'],
  [{ mode: 'require', root: 'other.crt' }, 'certificate is not trusted'],
  [{ mode: 'verify-ca', root: 'other.crt' }, 'certificate is not trusted'],
  [{ mode: 'verify-full' }, 'Name it in PGSSLROOTCERT'],
  [{ mode: 'verify-full', root: 'other.crt' }, 'certificate is not trusted'],
  [{ mode: 'verify-full', root: 'own.crt', host: 'localhost' }, '127.0.0.1, and not for localhost'],
  [{ mode: 'requier' }, 'PGSSLMODE is "requier"'],
])('is refused as psql is with %j: %s', async (how, cause) => {
  expect(await attempt(how)).toEqual({ ours: expect.stringContaining(cause), psql: 'refused' });
});
