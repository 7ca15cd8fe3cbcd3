import { TLSSocket, type ConnectionOptions } from 'node:tls';
import pg from 'pg';
import type { BlockContext } from '../../executor.ts';
import { PATIENCE_MILLISECONDS, TlsFailure, type Connection } from './connection.ts';
import { tlsAttempts } from './tls.ts';

/** pg gives it no code. */
const NO_TLS = 'The server does not support SSL connections';
/** The server's `pg_hba.conf` has no line for this kind of connection. */
const NOT_ADMITTED = '28000';

/** The connection is cut by Stop, and closed when the block's chain has ended. */
export async function connect(context: BlockContext<Connection>): Promise<pg.Client> {
  const failures: Error[] = [];
  for (const ssl of tlsAttempts(context.properties.host)) {
    context.signal.throwIfAborted();
    const client = clientFor(ssl, context);
    const failure = await client.connect().then(
      () => undefined,
      (error: Error) => asTlsFailure(error, client) ?? error,
    );
    if (!failure) return client;
    client.connection.stream.destroy();
    if (!(failure instanceof TlsFailure) && (failure as pg.DatabaseError).code !== NOT_ADMITTED)
      throw failure;
    failures.push(failure);
  }
  // If neither way is admitted, the one with TLS has more to tell, unless the server has none.
  throw (
    failures.find((failure) => failure instanceof TlsFailure && failure.isOffered) ??
    failures.find((failure) => !(failure instanceof TlsFailure)) ??
    failures[0]
  );
}

function asTlsFailure(error: Error, { connection: { stream } }: pg.Client): TlsFailure | undefined {
  if (error.message === NO_TLS)
    return new TlsFailure('it does not offer TLS, which PGSSLMODE asks for', false);
  if (!(stream instanceof TLSSocket)) return undefined;
  if (isCertificateError(error, stream))
    return new TlsFailure(
      `the server's certificate is not trusted (${error.message}). Check PGSSLROOTCERT and the server's name`,
      true,
    );
  const { code = '' } = error as NodeJS.ErrnoException;
  return /^(ERR_SSL|ERR_OSSL|EPROTO|ECONNRESET)/.test(code)
    ? new TlsFailure(`TLS failed (${error.message.trim()})`, true)
    : undefined;
}

/** The socket also notes the faults of a certificate that was not to be checked. */
function isCertificateError({ code, message }: NodeJS.ErrnoException, stream: TLSSocket): boolean {
  return String(stream.authorizationError) === (code ?? message);
}

function clientFor(ssl: ConnectionOptions | false, context: BlockContext<Connection>): pg.Client {
  const { host, port, username, password, database } = context.properties;
  const client = new pg.Client({
    host,
    port,
    user: username,
    // As a function, or an empty one would make pg send PGPASSWORD to whatever host the file names.
    password: () => password,
    database,
    ssl,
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
    if (!client.connection.stream.destroyed) await client.end();
  });
  return client;
}
