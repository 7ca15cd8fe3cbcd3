import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { isUntrusted } from './causes.ts';

/** `signal` ends the socket, whenever it comes. */
export async function connectTo(host: string, port: number, signal: AbortSignal): Promise<Socket> {
  return ready(connect({ host, port, signal, noDelay: true }), 'connect', signal);
}

/**
 * Speaks TLS with `host` on a socket from `open`. The system's certificates are slow to load, so they are
 * tried on a second socket, and only if Node's own and those of NODE_EXTRA_CA_CERTS do not do.
 */
export async function secure(
  open: () => Promise<Socket>,
  host: string,
  signal: AbortSignal,
): Promise<Socket> {
  const tls = await import('node:tls');
  const servername = isIP(host) ? undefined : host;
  const shakeHands = async (ca?: string[]): Promise<Socket> =>
    ready(tls.connect({ socket: await open(), host, servername, ca }), 'secureConnect', signal);
  try {
    return await shakeHands();
  } catch (error) {
    if (!isUntrusted(error)) throw error;
    return shakeHands([
      ...new Set([...tls.getCACertificates('default'), ...tls.getCACertificates('system')]),
    ]);
  }
}

async function ready(socket: Socket, event: string, signal: AbortSignal): Promise<Socket> {
  // Whoever uses the socket hears of its errors. Between two users, one must not crash the thread.
  socket.on('error', () => {});
  await once(socket, event, { signal });
  return socket;
}
