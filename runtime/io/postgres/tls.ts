// libpq's environment variables, with the meaning that they have for psql.
import { existsSync, readFileSync } from 'node:fs';
import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { getCACertificates, type ConnectionOptions, type PeerCertificate } from 'node:tls';
import { fileFailure } from '../files/file-failure.ts';

const modes = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

/** The ways to connect, in the order in which they are tried. `false` is without TLS. */
export function tlsAttempts(
  host: string,
  env: NodeJS.ProcessEnv = process.env,
): (ConnectionOptions | false)[] {
  const trustsSystem = env.PGSSLROOTCERT === 'system';
  const mode = env.PGSSLMODE || (trustsSystem ? 'verify-full' : 'prefer');
  if (!modes.includes(mode))
    throw new Error(`PGSSLMODE is "${mode}", but must be one of ${modes.join(', ')}`);
  if (trustsSystem && mode !== 'verify-full')
    throw new Error('PGSSLROOTCERT=system needs PGSSLMODE=verify-full');
  const isSocketFolder = host.startsWith('/');
  if (mode === 'disable' || isSocketFolder) return [false];

  const folder =
    process.platform === 'win32' ? join(env.APPDATA ?? '', 'postgresql') : join(homedir(), '.postgresql');
  const rootFile = env.PGSSLROOTCERT || join(folder, 'root.crt');
  const ca = trustsSystem ? getCACertificates('system') : contentOf(rootFile);
  if (!ca && mode.startsWith('verify')) {
    throw new Error(
      `PGSSLMODE=${mode} needs the certificate of the server's authority, but there is no file ${rootFile}. Name it in PGSSLROOTCERT, or set that to "system"`,
    );
  }
  const cert = contentOf(env.PGSSLCERT || join(folder, 'postgresql.crt'));
  const options: ConnectionOptions = {
    // In every mode, libpq checks the certificate if it has an authority to check it against.
    rejectUnauthorized: ca !== undefined,
    ca,
    crl: ca && contentOf(env.PGSSLCRL || join(folder, 'root.crl')),
    ...(cert && { cert, key: contentOf(env.PGSSLKEY || join(folder, 'postgresql.key')) }),
    checkServerIdentity: (_name, peer) => (mode === 'verify-full' ? nameMismatch(host, peer) : undefined),
  };
  return mode === 'allow' ? [false, options] : mode === 'prefer' ? [options, false] : [options];
}

function contentOf(path: string): Buffer | undefined {
  try {
    return existsSync(path) ? readFileSync(path) : undefined;
  } catch (error) {
    throw new Error(fileFailure('read', path, error).message.slice(0, -1), { cause: error });
  }
}

/** Unlike Node, libpq also finds an IP address among the names, and in the common name. */
function nameMismatch(host: string, peer: PeerCertificate): Error | undefined {
  const certificate = new X509Certificate(peer.raw);
  const { subjectAltName = '', subject } = certificate;
  const byCommonName = isIP(host) ? (subjectAltName.includes('IP Address:') ? 'never' : 'always') : 'default';
  if (isIP(host) && certificate.checkIP(host)) return undefined;
  if (certificate.checkHost(host, { subject: byCommonName, partialWildcards: false })) return undefined;
  return new Error(`its certificate is for ${subjectAltName || subject}, and not for ${host}`);
}
