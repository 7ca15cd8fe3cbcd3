import { once } from 'node:events';
import { expect, it } from 'vitest';
import { Turns } from './turns.ts';

it('lets a quick job pass endless ones, which then begin anew, and never runs more than its size', async () => {
  const turns = new Turns(2, 5);
  const stop = new AbortController();
  const begun: string[] = [];
  let [running, most] = [0, 0];
  const endless = (name: string) =>
    turns.run(stop.signal, async (signal) => {
      begun.push(name);
      most = Math.max(most, ++running);
      await once(signal, 'abort');
      running--;
      signal.throwIfAborted();
    });
  const all = ['a', 'b', 'c', 'd'].map(endless);

  expect(await turns.run(stop.signal, async () => running)).toBe(1);
  await expect.poll(() => running).toBe(2);
  expect([new Set(begun).size, begun.length, most]).toEqual([4, 5, 2]);
  stop.abort();
  expect((await Promise.allSettled(all)).map(({ status }) => status)).toEqual(Array(4).fill('rejected'));
  expect(await turns.run(new AbortController().signal, async () => 'free')).toBe('free');
});
