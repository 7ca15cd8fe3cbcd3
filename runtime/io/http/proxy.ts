import { loginOf, type Login } from './login.ts';

const USUAL_PORTS = { http: 80, https: 443, socks4: 1080, socks4a: 1080, socks5: 1080 };

export interface ProxyServer {
  kind: keyof typeof USUAL_PORTS;
  host: string;
  port: number;
  login?: Login;
  /** What messages call it: "the proxy a:1 (from https_proxy)". It never holds the login. */
  title: string;
}

/** Reads `[KIND://][USER[:PASSWORD]@]HOST[:PORT]`. `source` tells the user where it is set. */
export function parseProxy(text: string, source: string): ProxyServer {
  // Not `URL` for the whole: passwords in these variables often hold a bare #, / or ?.
  const [, scheme = 'http', user = '', password = '', place] =
    /^(?:([a-z\d]+):\/\/)?(?:([^:]*)(?::(.*))?@)?([^@]*)$/is.exec(text.trim())!;
  const kind = scheme.toLowerCase().replace(/^socks(5h)?$/, 'socks5') as ProxyServer['kind'];
  // A scheme that `URL` does not know, so that it drops no port as the usual one.
  const address = URL.parse(`proxy://${place}`);
  if (!address?.hostname || !Object.hasOwn(USUAL_PORTS, kind)) {
    throw new Error(
      `the proxy's address in ${source} cannot be used. Write it like http://proxy.example.org:8080; ` +
        'https://, socks4:// and socks5:// work too',
    );
  }
  const port = address.port ? Number(address.port) : USUAL_PORTS[kind];
  const title = `the proxy ${address.hostname}:${port} (from ${source})`;
  return { kind, host: hostOf(address), port, login: loginOf(user, password), title };
}

/** `http_proxy` or `https_proxy`. */
export function proxyVariableFor({ protocol }: URL): string {
  return `${protocol.slice(0, -1)}_proxy`;
}

/** Without the brackets round an IPv6 address. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

export function portOf({ port, protocol }: URL): number {
  return port ? Number(port) : USUAL_PORTS[protocol === 'https:' ? 'https' : 'http'];
}
