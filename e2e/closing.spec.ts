import { startHost } from './browser-host.ts';
import { endlessRun } from './endless-run.ts';
import { expect, test, type Studio } from './studio.ts';

async function startRunning(studio: Studio, run: Awaited<ReturnType<typeof endlessRun>>) {
  studio.host = await startHost(studio.home, [run.file], run.env);
  await studio.page.goto(studio.host.url);
  await run.start();
}

test('closing the tab during a run asks, and leaves nothing behind @browser', async ({ studio, page }) => {
  using run = await endlessRun(studio);
  await startRunning(studio, run);
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).accept();
  await expect.poll(run.leftovers).toEqual([]);
});

for (const signal of ['SIGINT', 'SIGTERM'] as const)
  test(`${signal} during a run leaves nothing behind @browser`, async ({ studio }) => {
    test.skip(process.platform === 'win32', 'There, one process cannot send these to another.');
    using run = await endlessRun(studio);
    await startRunning(studio, run);
    await studio.host!.stop(signal);
    expect(run.leftovers()).toEqual([]);
  });
