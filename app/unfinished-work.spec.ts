import { setImmediate as turn } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { finishBeforeExit, workFinished } from './unfinished-work.ts';

it('waits for all work, also when some of it fails', async () => {
  const [failing, slow] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  for (const { promise } of [failing, slow]) void finishBeforeExit(promise);
  const exit = vi.fn();
  const finished = workFinished(600_000).then(exit);
  failing.reject(new Error('No.'));
  await turn();
  expect(exit).not.toHaveBeenCalled();
  slow.resolve();
  await finished;
});

it('gives up work that hangs', async () => {
  void finishBeforeExit(new Promise(() => undefined));
  await expect(workFinished(1)).resolves.toBeUndefined();
});
