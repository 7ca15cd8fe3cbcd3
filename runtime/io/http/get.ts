import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import { ask } from './ask.ts';
import { causeOf } from './causes.ts';
import { connectTo, secure } from './connect.ts';
import { hostOf, portOf, type ProxyServer } from './proxy.ts';
import { routesTo, type Route } from './routes.ts';
import { checkProxyLogin, isSocks, proxyHeaders, tunnel } from './tunnel.ts';

export interface Answer {
  response: IncomingMessage;
  /** Who gave it, for a message: "the server", or that and the proxy. */
  peer: string;
}

export interface GetOptions {
  /** Ends the request and its connection. Its reason says why. */
  signal: AbortSignal;
  stallMilliseconds: number;
}

/** The proxy could not be reached, so the next route may be tried. */
class Unreachable extends Error {}

/** One GET request, by the first route that can be reached. Its connection lasts until `signal` ends it. */
export async function get(address: URL, headers: OutgoingHttpHeaders, options: GetOptions): Promise<Answer> {
  const routes = await routesTo(address, options.signal);
  // A proxy that is silent must leave time for the routes after it.
  const share = options.stallMilliseconds / (routes.length + 1);
  const causes: string[] = [];
  for (const route of routes) {
    const connectMilliseconds = causes.length < routes.length - 1 ? share : undefined;
    try {
      return await getBy(route, address, headers, { signal: options.signal, connectMilliseconds });
    } catch (error) {
      causes.push((error as Error).message);
      if (!(error instanceof Unreachable) || options.signal.aborted) break;
    }
  }
  throw new Error(causes.join('; then '));
}

interface Connecting {
  signal: AbortSignal;
  connectMilliseconds?: number;
}

async function getBy(
  proxy: Route,
  address: URL,
  originHeaders: OutgoingHttpHeaders,
  connecting: Connecting,
): Promise<Answer> {
  const { signal } = connecting;
  const isSecure = address.protocol === 'https:';
  // An HTTP proxy fetches a plain address itself, so that an answer may be its own.
  const forwards = proxy && !isSecure && !isSocks(proxy);
  let peer = 'the server';
  if (proxy) peer += forwards ? ` or ${proxy.title}` : ` behind ${proxy.title}`;

  const open = async (): Promise<Socket> => {
    if (!proxy) return connectTo(hostOf(address), portOf(address), signal);
    const socket = await connectToProxy(proxy, connecting);
    if (forwards) return socket;
    await tunnel(socket, proxy, address, signal).catch((error: unknown) => {
      throw new Error(signal.aborted ? silence(proxy) : causeOf(error, proxy.title));
    });
    return socket;
  };

  try {
    const socket = await (isSecure ? secure(open, hostOf(address), signal) : open());
    const path = (forwards ? address.origin : '') + address.pathname + address.search;
    const headers = { Host: address.host, ...originHeaders, ...(forwards && proxyHeaders(proxy)) };
    const response = await ask(socket, { method: 'GET', path, headers, signal });
    if (forwards) checkProxyLogin(response, proxy, address);
    return { response, peer };
  } catch (error) {
    if (error instanceof Unreachable) throw error;
    if ((error as Error).name !== 'AbortError') throw new Error(causeOf(error, peer));
    throw new Error(causeOf(signal.reason) + (proxy ? ` from ${peer}` : ''));
  }
}

async function connectToProxy(
  proxy: ProxyServer,
  { signal, connectMilliseconds }: Connecting,
): Promise<Socket> {
  const late = new AbortController();
  const timer = connectMilliseconds ? setTimeout(() => late.abort(), connectMilliseconds) : undefined;
  const either = AbortSignal.any([signal, late.signal]);
  const open = (): Promise<Socket> => connectTo(proxy.host, proxy.port, either);
  try {
    return await (proxy.kind === 'https' ? secure(open, proxy.host, either) : open());
  } catch (error) {
    throw new Unreachable(either.aborted ? silence(proxy) : causeOf(error, proxy.title));
  } finally {
    clearTimeout(timer);
  }
}

function silence({ title }: ProxyServer): string {
  return causeOf({ code: 'ETIMEDOUT' }, title);
}
