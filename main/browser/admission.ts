import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * What a request asks for (its path after `/TOKEN/`), or undefined if it is refused.
 * The token is in the path, not in a cookie, which browsers would send to every port of localhost.
 */
export function admit(request: IncomingMessage, token: string): string | undefined {
  const { host = '', origin } = request.headers;
  // Any port, so that the host works through an SSH tunnel. A rebound domain fails by its name.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;
  const [, given, name] = /^\/([^/?]*)\/([^?]*)/.exec(request.url ?? '') ?? [];
  return given !== undefined && timingSafeEqual(digest(given), digest(token)) ? name : undefined;
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
