import { lookup } from 'node:dns/promises';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import { ask, statusOf } from './ask.ts';
import { basicAuthorization } from './login.ts';
import { hostOf, portOf, proxyVariableFor, type ProxyServer } from './proxy.ts';

/** Has the proxy at the other end of `socket` connect it to the server of `address`. */
export async function tunnel(
  socket: Socket,
  proxy: ProxyServer,
  address: URL,
  signal: AbortSignal,
): Promise<void> {
  const path = `${address.hostname}:${portOf(address)}`;
  const refusal = (why: string): Error => new Error(`${proxy.title} did not connect to ${path} (${why})`);
  if (isSocks(proxy)) {
    return socksTunnel(socket, proxy, address).catch((error: Error) => {
      signal.throwIfAborted();
      throw refusal(error.message);
    });
  }
  const headers = { Host: path, ...proxyHeaders(proxy) };
  const response = await ask(socket, { method: 'CONNECT', path, headers, signal });
  checkProxyLogin(response, proxy, address);
  if (response.statusCode! >= 300) throw refusal(statusOf(response));
}

export function isSocks({ kind }: ProxyServer): boolean {
  return kind.startsWith('socks');
}

async function socksTunnel(socket: Socket, proxy: ProxyServer, address: URL): Promise<void> {
  const { SocksClient } = await import('socks');
  const { kind, host, port, login } = proxy;
  // The first SOCKS takes no names.
  const server = kind === 'socks4' ? (await lookup(hostOf(address), 4)).address : hostOf(address);
  if (socket.destroyed) throw new Error('it closed the connection');
  await SocksClient.createConnection({
    command: 'connect',
    existing_socket: socket,
    proxy: { type: kind === 'socks5' ? 5 : 4, host, port, userId: login?.user, password: login?.password },
    destination: { host: server, port: portOf(address) },
  });
}

export function proxyHeaders({ login }: ProxyServer): OutgoingHttpHeaders {
  return login ? { 'Proxy-Authorization': basicAuthorization(login) } : {};
}

export function checkProxyLogin(response: IncomingMessage, proxy: ProxyServer, address: URL): void {
  if (response.statusCode !== 407) return;
  const offered = response.headers['proxy-authenticate'] ?? 'Basic';
  const variable = proxyVariableFor(address);
  let problem = `asks for a login (status 407). Set ${variable} to ${proxy.kind}://USER:PASSWORD@HOST:PORT`;
  if (proxy.login)
    problem = 'refused the login (status 407). If the password has a % in it, write that as %25';
  if (!/(^|,)\s*basic\b/i.test(offered)) {
    problem = `asks for a login by ${offered.split(/[\s,]/)[0]} (status 407), and only Basic is supported`;
  }
  throw new Error(`${proxy.title} ${problem}`);
}
