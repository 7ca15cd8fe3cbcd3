import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { limits } from '../limits.ts';
import { shownUrl } from './shown-url.ts';

const LONGEST_TIMER = 2 ** 31 - 1;

export interface DownloadOptions {
  signal?: AbortSignal;
  followRedirects?: boolean;
  retries?: number;
  /** Milliseconds to wait before the retry with this number, from 1. */
  backoff?: (retry: number) => number;
  stallMilliseconds?: number;
  /** Stops after about this many bytes, unless the file is a zip, which cannot be read from its head. */
  headBytes?: number;
  onProgress?: (bytes: number, total: number | undefined) => void;
  onRetry?: (cause: string, waitMilliseconds: number) => void;
}

export interface Download {
  /** The last path segment of the final URL. */
  name: string;
  /** How many bytes were stored. */
  size: number;
  /** The size that the server announced. */
  total?: number;
  /** False if `headBytes` cut it. */
  complete: boolean;
}

/**
 * Stores the body of `url` in the file `target`. It goes to disk first because a retry
 * must start again, which it cannot once rows have flowed on.
 */
export async function download(
  url: string,
  target: string,
  options: DownloadOptions = {},
): Promise<Download> {
  const { signal, retries = 0 } = options;
  const address = webAddress(url);
  for (let attempt = 1; ; attempt++) {
    try {
      return await downloadOnce(address, target, options);
    } catch (error) {
      signal?.throwIfAborted();
      const cause = describeFailure(error);
      if (attempt > retries) {
        const attempts = attempt > 1 ? ` in ${attempt} attempts` : '';
        throw new Error(`Could not download ${shownUrl(url)}${attempts}: ${cause}.`);
      }
      const wait = Math.min(options.backoff?.(attempt) ?? 1000, LONGEST_TIMER);
      options.onRetry?.(cause, wait);
      await sleep(wait, undefined, { signal });
    }
  }
}

function webAddress(url: string, base?: URL): URL {
  const address = URL.parse(url, base);
  if (address?.protocol === 'http:' || address?.protocol === 'https:') return address;
  throw new Error(
    base
      ? `the server redirects to "${shownUrl(url)}", which is not a web address`
      : `"${shownUrl(url)}" is not a web address. It must start with http:// or https://.`,
  );
}

async function downloadOnce(address: URL, target: string, options: DownloadOptions): Promise<Download> {
  const stall = options.stallMilliseconds ?? stallMilliseconds();
  const stalled = new AbortController();
  const timer = setTimeout(() => stalled.abort(), stall);
  const signal = options.signal ? AbortSignal.any([options.signal, stalled.signal]) : stalled.signal;
  try {
    for (let redirects = 0; ; redirects++) {
      const response = await request(address, signal);
      timer.refresh();
      try {
        const next = redirectOf(response, address, options.followRedirects ?? true);
        if (!next) {
          const body = await store(response, target, options, timer);
          // A body without a stated length simply ends when its connection is given up.
          signal.throwIfAborted();
          return { name: address.pathname.split('/').at(-1)!, ...body };
        }
        if (redirects === limits.redirects) {
          throw new Error(`the server redirects more than ${limits.redirects} times (${statusOf(response)})`);
        }
        address = next;
      } finally {
        response.destroy();
      }
    }
  } catch (error) {
    if (stalled.signal.aborted) throw new Error(`it stalled, as nothing came for ${stall / 1000} seconds`);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

function stallMilliseconds(): number {
  const seconds = Number(process.env.JAYVEE_STALL_SECONDS);
  return Math.min((seconds > 0 ? seconds : limits.stallSeconds) * 1000, LONGEST_TIMER);
}

// Not `fetch`: that asks for compression and undoes it, and a .gz file must arrive packed.
async function request(address: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const { get } = address.protocol === 'https:' ? await import('node:https') : await import('node:http');
  return new Promise((resolve, reject) => get(address, { signal }, resolve).on('error', reject));
}

function statusOf(response: IncomingMessage): string {
  return `status ${response.statusCode} ${response.statusMessage ?? ''}`.trim();
}

/** Where the response leads, or nothing if its body is the file. */
function redirectOf(response: IncomingMessage, from: URL, follow: boolean): URL | undefined {
  const status = response.statusCode!;
  const { location } = response.headers;
  if (status === 206) throw new Error(`the server sent only a part of the file (${statusOf(response)})`);
  if (status < 300 || (status === 300 && !(follow && location))) return undefined;
  const answer = `the server answered with ${statusOf(response)}`;
  if (status >= 400 || !location) throw new Error(answer);
  if (!follow) throw new Error(`${answer}. Set followRedirects to true to follow it`);
  // Node reads headers as Latin-1, but servers write addresses in UTF-8.
  return webAddress(
    location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    from,
  );
}

async function store(
  response: IncomingMessage,
  target: string,
  { headBytes = Infinity, onProgress }: DownloadOptions,
  stallTimer: NodeJS.Timeout,
): Promise<Omit<Download, 'name'>> {
  const length = response.headers['content-length'];
  const total = length === undefined ? undefined : Number(length);
  let size = 0;
  let head = '';
  let complete = true;
  const file = await open(target, 'w', 0o600);
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if (head.length < 4) head += chunk.toString('latin1', 0, 4);
      await file.appendFile(chunk);
      stallTimer.refresh();
      size += chunk.length;
      onProgress?.(size, total);
      if (size > headBytes && size !== total && !head.startsWith('PK\x03\x04')) {
        complete = false;
        break;
      }
    }
  } catch (error) {
    if (!response.errored || error !== response.errored) throw error;
    throw new Error(`it was cut short after ${size}${total === undefined ? '' : ` of ${total}`} bytes`);
  } finally {
    await file.close();
  }
  return { size, total, complete };
}

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'no server of that name was found. Check the address and the network connection',
  EAI_AGAIN: 'the name of the server could not be looked up. Check the network connection',
  ECONNREFUSED: 'the server refused the connection',
  ECONNRESET: 'the server closed the connection',
  ETIMEDOUT: 'the server did not answer in time',
  ENOSPC: 'the disk that holds temporary files is full',
};

function describeFailure(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? (message || code || String(error));
}
