import type { IncomingMessage } from 'node:http';
import { limits } from '../../limits.ts';
import { statusOf } from './ask.ts';
import { Credentials } from './credentials.ts';
import type { Download, DownloadOptions } from './download-types.ts';
import { get, type Answer } from './get.ts';
import { AskedToWait, retryAfter } from './retry-after.ts';
import { shownUrl } from './shown-url.ts';
import { storeBody } from './store-body.ts';

/** Follows the redirects from `first`, and stores the last answer's body. Its errors end a sentence. */
export async function attemptDownload(
  first: URL,
  target: string,
  options: DownloadOptions & { stallMilliseconds: number },
): Promise<Download> {
  const { stallMilliseconds, followRedirects = true } = options;
  const credentials = new Credentials(first, options.headers);
  let address = first;
  for (let redirects = 0; ; redirects++) {
    using watch = watchForStall(stallMilliseconds, options.signal);
    const { signal } = watch;
    const answer = await get(address, await credentials.headersFor(address), { signal, stallMilliseconds });
    const { response } = answer;
    const status = response.statusCode!;
    const { location } = response.headers;
    watch.refresh();

    if (status === 206) throw new Error(`the server sent only a part of the file (${statusOf(response)})`);
    if (status < 300 || (status === 300 && !(followRedirects && location))) {
      const isGzFile = saysGzFile(response, [first, address]);
      const body = await storeBody(response, target, { ...options, isGzFile, onActivity: watch.refresh })
        // Also without an error: a body with no stated length simply ends when its connection is given up.
        .finally(() => signal.throwIfAborted());
      if (status === 202 && (body.size === 0 || isNotice(response))) {
        throw refusal(answer, ', so the file is not ready yet');
      }
      return { name: address.pathname.split('/').at(-1)!, ...body };
    }
    if (status === 401) throw refusal(answer, credentials.adviceOnRefusal(address));
    if (status === 403 || status === 404) throw refusal(answer, credentials.adviceOnHeaders(address));
    if (status >= 400 || !location) throw refusal(answer);
    if (!followRedirects) throw refusal(answer, '. Set followRedirects to true to follow it');
    if (redirects === limits.redirects) {
      throw new Error(`the server redirects more than ${limits.redirects} times (${statusOf(response)})`);
    }
    await credentials.keepCookies(address, response.headers['set-cookie']);
    address = redirectTarget(location, address);
  }
}

/** Its signal comes with `stop`, after a silence, or when it is disposed, which so closes the connection. */
function watchForStall(
  milliseconds: number,
  stop: AbortSignal | undefined,
): Disposable & { signal: AbortSignal; refresh: () => void } {
  const end = new AbortController();
  const stall = (): void =>
    end.abort(new Error(`it stalled, as nothing came for ${milliseconds / 1000} seconds`));
  const timer = setTimeout(stall, milliseconds);
  const signal = stop ? AbortSignal.any([stop, end.signal]) : end.signal;
  return {
    signal,
    refresh: () => void timer.refresh(),
    [Symbol.dispose]() {
      clearTimeout(timer);
      end.abort();
    },
  };
}

function refusal({ response, peer }: Answer, more = ''): Error {
  const answer = `${peer} answered with ${statusOf(response)}${more}`;
  const wait = retryAfter(response.headers);
  return wait > 0 ? new AskedToWait(answer, wait) : new Error(answer);
}

/** Portals that make an export on demand answer 202 with a notice, until the file is there. */
function isNotice({ headers }: IncomingMessage): boolean {
  return 'retry-after' in headers || /json|html/i.test(headers['content-type'] ?? '');
}

function saysGzFile({ headers }: IncomingMessage, addresses: URL[]): boolean {
  return (
    addresses.some(({ pathname }) => /\.(t?gz|gzip)$/i.test(pathname)) ||
    /\.(t?gz|gzip)\s*("|;|$)/i.test(headers['content-disposition'] ?? '') ||
    /^application\/(x-)?gzip/i.test(headers['content-type'] ?? '')
  );
}

function redirectTarget(location: string, from: URL): URL {
  // Node reads headers as Latin-1, but servers write addresses in UTF-8.
  const url = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  const address = URL.parse(url, from);
  if (address?.protocol === 'http:' || address?.protocol === 'https:') return address;
  throw new Error(`the server redirects to "${shownUrl(url)}", which is not a web address`);
}
