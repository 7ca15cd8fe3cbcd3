import type { OutgoingHttpHeaders } from 'node:http';
import type { CookieJar } from 'tough-cookie';
import { basicAuthorization, loginOf } from './login.ts';

/** What one attempt holds for each origin as it follows redirects. No origin is sent another's. */
export class Credentials {
  private readonly origins = new Map<string, { headers: OutgoingHttpHeaders; cookies?: CookieJar }>();
  private readonly first: URL;
  /** The user's, for the first origin. */
  private readonly own: readonly (readonly [string, string])[];

  constructor(first: URL, own: Iterable<readonly [string, string]> = []) {
    this.first = first;
    this.own = [...own];
  }

  /** A login in the address is kept for the later requests to its origin. */
  async headersFor(address: URL): Promise<OutgoingHttpHeaders> {
    const { headers, cookies } = this.of(address);
    const login = loginOf(address.username, address.password);
    if (login) headers.Authorization = basicAuthorization(login);
    const own = address.origin === this.first.origin ? this.own : [];
    const ownCookie = own.find(([name]) => name.toLowerCase() === 'cookie')?.[1];
    const cookie = [ownCookie, await cookies?.getCookieString(address.href)].filter(Boolean).join('; ');
    // Of names that differ only in letter case, Node sends the last.
    return { ...headers, ...Object.fromEntries(own), ...(cookie && { Cookie: cookie }) };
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
    if (written === '') return this.adviceOnHeaders(address);
    if (address.origin !== this.first.origin) {
      return `. The login is only for ${this.first.origin}, and was not sent on to ${address.origin}`;
    }
    return written.includes('%') ? '. If the user name or the password has a % in it, write that as %25' : '';
  }

  /** The same for the user's headers, without which servers also answer that a file is forbidden or not there. */
  adviceOnHeaders({ origin }: URL): string {
    if (this.own.length === 0 || origin === this.first.origin) return '';
    return `. The headers are only for ${this.first.origin}, and were not sent on to ${origin}`;
  }

  private of({ origin }: URL): { headers: OutgoingHttpHeaders; cookies?: CookieJar } {
    if (!this.origins.has(origin)) this.origins.set(origin, { headers: {} });
    return this.origins.get(origin)!;
  }
}
