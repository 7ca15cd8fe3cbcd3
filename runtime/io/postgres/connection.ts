import { isRefusal } from '../load/refusal.ts';

export interface Connection {
  host: string;
  port: number;
  username: string;
  password: string;
  database: string;
}

/** For a server to answer, and for another program to let go of a table. */
export const PATIENCE_MILLISECONDS = 15_000;

export class TlsFailure extends Error {
  /** Whether the server has TLS at all. */
  readonly isOffered: boolean;

  constructor(message: string, isOffered: boolean) {
    super(message);
    this.isOffered = isOffered;
  }
}

/** How reports and messages name a database. */
export function databaseAddress({ host, port, database }: Omit<Connection, 'username' | 'password'>): string {
  // A whole connection string, pasted as the host, may hold a password.
  return `${host.replace(/^.*@/s, '')}:${port}/${database}`;
}

/** A failure in plain words, with the property to change. */
export function postgresFault(
  error: unknown,
  connection: Connection,
  table: string,
): { message: string; property?: string } {
  const { code = '', message, detail } = error as Error & { code?: string; detail?: string };
  const place = `PostgreSQL at ${databaseAddress(connection)}`;
  const refused = `${place} refused the login of "${connection.username}"`;
  if (isRefusal(error)) return { message, property: error.property };
  if (error instanceof TlsFailure)
    return { message: `Cannot connect to ${place}: ${message}.`, property: 'host' };
  switch (code) {
    case '28P01':
      return { message: `${refused}: the user name or the password is wrong.`, property: 'password' };
    case '28000':
      // With any other mode, TLS has been tried too.
      if (process.env.PGSSLMODE === 'disable' && message.includes('pg_hba.conf')) {
        return {
          message: `${place} does not admit this connection: ${message}. It may need TLS, which PGSSLMODE=disable turns off.`,
          property: 'host',
        };
      }
      return { message: `${refused}: ${message}.`, property: 'username' };
    case '3D000':
      return { message: `${place} has no database "${connection.database}".`, property: 'database' };
    case '55P03':
      return { message: `The table "${table}" in ${place} is locked by another program.`, property: 'table' };
    case '25006':
      return { message: `${place} is read-only.`, property: 'database' };
    case '42501':
      return {
        message: `${place} does not let "${connection.username}" write: ${message}.`,
        property: 'username',
      };
    case '53100':
      return { message: `The disk of ${place} is full.` };
    case 'ECONNREFUSED':
      return {
        message: `Cannot connect to ${place}: the connection was refused. Is it running?`,
        property: 'port',
      };
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
    case 'EINVAL':
      return { message: `Cannot connect to ${place}: no server of that name was found.`, property: 'host' };
    default:
      if (message.startsWith('SASL:'))
        return { message: `${refused}: it asks for a password.`, property: 'password' };
      return {
        message: `Cannot load "${table}" into ${place}: ${message || code}.${detail ? ` ${detail}` : ''}`,
      };
  }
}
