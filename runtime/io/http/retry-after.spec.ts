import { expect, it } from 'vitest';
import { failureOf, fetchedText } from '../../fixtures/fetched.ts';
import { webServer } from '../../fixtures/web-server.ts';

const date = 'Sun, 06 Nov 1994 08:49:00 GMT';
const busy = (value: string) =>
  webServer((_, response) => response.writeHead(429, { 'retry-after': value, date }).end());

it.each([
  ['120', 120_000],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 37_000],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 37_000],
  ['Sun Nov  6 08:49:37 1994', 37_000],
  ['1', 5000],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 5000],
  ['-1', 5000],
  ['soon', 5000],
])(
  'for "Retry-After: %s" and a backoff of 5 seconds waits %i ms, and can be stopped',
  async (value, wait) => {
    const { url } = await busy(value);
    const stop = new AbortController();
    const onRetry = (_: string, milliseconds: number) => stop.abort(milliseconds);
    const options = { retries: 1, backoff: () => 5000, signal: stop.signal, onRetry };
    expect([await failureOf(url, options), stop.signal.reason]).toEqual([
      expect.stringContaining('abort'),
      wait,
    ]);
  },
);

it('does not come back before the time', async () => {
  let opens: number | undefined;
  const { url } = await webServer((_, response) => {
    opens ??= performance.now() + 900;
    response.writeHead(performance.now() < opens ? 503 : 200, { 'retry-after': 1 }).end('a,b');
  });
  expect(await fetchedText(url, { retries: 1 })).toBe('a,b');
});

it('tells of the wait if no retry is left, and fails at once if it is past the limit', async () => {
  const { url, requests } = await busy('86400');
  expect(await failureOf(url)).toMatch(/status 429.*, and asks to be tried again in 24 hours\.$/);
  expect(await failureOf(url, { retries: 3 })).toMatch(
    /24 hours\. The limit for such a wait is 10 minutes\.$/,
  );
  expect(requests).toHaveLength(2);
});
