import { setTimeout as sleep } from 'node:timers/promises';

/** How Windows and network drives refuse a file that a virus scanner, an indexer or a sync client has open. */
const HELD = new Set(['EPERM', 'EBUSY', 'EACCES']);

/** Some 3 seconds in all, which a file that really is forbidden takes to fail. */
const PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 600, 800, 1000];

/** Tries a call to the file system again while another program holds the file. Every rename needs it. */
export async function retryWhileHeld<Result>(call: () => Promise<Result>): Promise<Result> {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return await call();
    } catch (error) {
      if (!HELD.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    await sleep(pause);
  }
  return call();
}
