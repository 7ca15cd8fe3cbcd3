import { isExempt } from './no-proxy.ts';
import { parseProxy, proxyVariableFor, type ProxyServer } from './proxy.ts';
import { askSystemProxy } from './system-proxy.ts';

/** A way to a server: through this proxy, or directly. */
export type Route = ProxyServer | undefined;

const PAC_KINDS: Record<string, string> = {
  PROXY: 'http',
  HTTP: 'http',
  HTTPS: 'https',
  SOCKS: 'socks4',
  SOCKS4: 'socks4',
  SOCKS5: 'socks5',
};

/** The ways to `address`, to be tried in turn. Environment variables win over the system's setting. */
export async function routesTo(address: URL, signal: AbortSignal): Promise<Route[]> {
  if (isExempt(address, variable('no_proxy')?.value ?? '')) return [undefined];
  const set = variable(proxyVariableFor(address)) ?? variable('all_proxy');
  if (set) return [parseProxy(set.value, set.name)];
  return pacRoutes(await askSystemProxy(address, signal));
}

function variable(lowerCase: string): { name: string; value: string } | undefined {
  return [lowerCase, lowerCase.toUpperCase()]
    .map((name) => ({ name, value: process.env[name]?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

/** Reads an answer such as "PROXY a:1; DIRECT". */
function pacRoutes(answer: string): Route[] {
  const routes = answer.split(';').flatMap((entry): Route[] => {
    const [word = '', place] = entry.trim().split(/\s+/);
    if (word.toUpperCase() === 'DIRECT') return [undefined];
    const kind = PAC_KINDS[word.toUpperCase()];
    return kind && place ? [parseProxy(`${kind}://${place}`, "the system's settings")] : [];
  });
  if (routes.length > 0) return routes;
  throw new Error(`the system's settings name a kind of proxy that cannot be used (${answer})`);
}
