import { setTimeout as sleep } from 'node:timers/promises';
import { headerProblems } from '../../../language/model/http-headers.ts';
import { limits } from '../../limits.ts';
import { causeOf } from './causes.ts';
import type { Download, DownloadOptions } from './download-types.ts';
import { AskedToWait } from './retry-after.ts';
import { shownUrl } from './shown-url.ts';

const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Stores the body of `url` in the file `target`. It goes to disk first because a retry
 * must start again, which it cannot once rows have flowed on.
 */
export async function download(
  url: string,
  target: string,
  options: DownloadOptions = {},
): Promise<Download> {
  const { signal, retries = 0, stallMilliseconds = usualStallMilliseconds() } = options;
  const address = webAddress(url);
  const headers = [...(options.headers ?? [])];
  const [problem] = headerProblems(headers);
  if (problem) throw new Error(problem.message);
  // Previews import this file, also those that fetch nothing.
  const { attemptDownload } = await import('./attempt.ts');
  for (let attempt = 1; ; attempt++) {
    try {
      return await attemptDownload(address, target, { ...options, headers, stallMilliseconds });
    } catch (error) {
      signal?.throwIfAborted();
      const cause = causeOf(error);
      const failure = (advice = ''): Error => {
        const attempts = attempt > 1 ? ` in ${attempt} attempts` : '';
        return new Error(`Could not download ${shownUrl(url)}${attempts}: ${cause}.${advice}`);
      };
      if (attempt > retries) throw failure();
      const backoff = Math.min(options.backoff?.(attempt) ?? 1000, LONGEST_TIMER);
      const asked = error instanceof AskedToWait ? error.milliseconds : 0;
      if (asked > Math.max(backoff, limits.retryAfterMinutes * 60_000)) {
        throw failure(` The limit for such a wait is ${limits.retryAfterMinutes} minutes.`);
      }
      const wait = Math.max(backoff, asked);
      options.onRetry?.(cause, wait);
      await sleep(wait, undefined, { signal });
    }
  }
}

function webAddress(url: string): URL {
  const address = URL.parse(url);
  if (address?.protocol === 'http:' || address?.protocol === 'https:') return address;
  const advice = /^https?:\/\/.*:.*[/?#\\].*@/is.test(url)
    ? 'In a password, write / as %2F, ? as %3F, # as %23 and \\ as %5C.'
    : 'It must start with http:// or https://.';
  throw new Error(`"${shownUrl(url)}" is not a web address. ${advice}`);
}

function usualStallMilliseconds(): number {
  const seconds = Number(process.env.JAYVEE_STALL_SECONDS);
  return Math.min((seconds > 0 ? seconds : limits.stallSeconds) * 1000, LONGEST_TIMER);
}
