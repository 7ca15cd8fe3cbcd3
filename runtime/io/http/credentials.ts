import type { OutgoingHttpHeaders } from 'node:http';
import type { CookieJar } from 'tough-cookie';
import { basicAuthorization, loginOf } from './login.ts';

/** What one attempt holds for each origin as it follows redirects. No origin is sent another's. */
export class Credentials {
  private readonly origins = new Map<string, { headers: OutgoingHttpHeaders; cookies?: CookieJar }>();
  private readonly first: URL;

  constructor(first: URL) {
    this.first = first;
  }

  /** A login in the address is kept for the later requests to its origin. */
  async headersFor(address: URL): Promise<OutgoingHttpHeaders> {
    const { headers, cookies } = this.of(address);
    const login = loginOf(address.username, address.password);
    if (login) headers.Authorization = basicAuthorization(login);
    const cookie = await cookies?.getCookieString(address.href);
    return cookie ? { ...headers, Cookie: cookie } : headers;
  }

  async keepCookies(address: URL, lines: string[] = []): Promise<void> {
    if (lines.length === 0) return;
    const { CookieJar } = await import('tough-cookie');
    // A jar serves one origin, so no cookie can reach too far.
    const jar = (this.of(address).cookies ??= new CookieJar(undefined, {
      looseMode: true,
      rejectPublicSuffixes: false,
    }));
    for (const line of lines) await jar.setCookie(line, address.href, { ignoreError: true });
  }

  /** A sentence on why `address` may have refused the user's login, or nothing. */
  adviceOnRefusal(address: URL): string {
    const written = this.first.username + this.first.password;
    if (written === '') return '';
    if (address.origin !== this.first.origin) {
      return `. The login is only for ${this.first.origin}, and was not sent on to ${address.origin}`;
    }
    return written.includes('%') ? '. If the user name or the password has a % in it, write that as %25' : '';
  }

  private of({ origin }: URL): { headers: OutgoingHttpHeaders; cookies?: CookieJar } {
    if (!this.origins.has(origin)) this.origins.set(origin, { headers: {} });
    return this.origins.get(origin)!;
  }
}
