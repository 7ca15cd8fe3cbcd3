// The desktop shell on the fake `electron`, where systems differ and when it closes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onCanvas } from '../canvas-gestures.ts';
import { counts, countsPipeline } from '../data-gestures.ts';
import { endlessRun } from '../endless-run.ts';
import { answer, status, typeFirst } from '../file-gestures.ts';
import { expect, test, type Studio } from '../studio.ts';
import { launchApp } from './packaged-app.ts';

const entry = join(import.meta.dirname, '../../dist/node/electron.js');
let app: Awaited<ReturnType<typeof launchApp>> | undefined;
test.afterEach(() => void app?.kill());

async function launch(studio: Studio, options: Parameters<typeof launchApp>[3]) {
  app = await launchApp(entry, studio.page, studio.home, options);
  await expect(status(studio)).toContainText('.jv');
  return app;
}

test('the window shows on Wayland, and again at a second start', async ({ studio }) => {
  studio.settings({ window: { width: 900, height: 600, maximized: true } });
  const { electron } = await launch(studio, { system: { wayland: true } });
  await expect.poll(() => electron.seen()).toMatchObject({ shown: true, maximized: true });
  await electron.hideWindow();
  await electron.emitOnApp('second-instance', [], '/', {});
  await expect.poll(() => electron.seen()).toMatchObject({ shown: true });
});

test('the app starts on a system without a documents folder', async ({ studio }) => {
  await launch(studio, { system: { noDocuments: true } });
  await expect(status(studio)).toContainText('storms-and-survey.jv');
});

test("the app keeps an AppImage's --no-sandbox, and fetches no dictionary", async ({ studio }) => {
  const { electron } = await launch(studio, { args: ['--no-sandbox'] });
  expect(await electron.seen()).toMatchObject({ switches: ['--no-sandbox'], dictionariesFetched: [] });
});

test.describe('on macOS', () => {
  test.use({ userAgent: 'Mozilla/5.0 (Macintosh)' });

  test('keys in a form field leave the pipeline alone', async ({ studio, page }) => {
    studio.write('counts.csv', counts);
    const args = [studio.write('pipeline.jv', countsPipeline)];
    const { electron, chooseInMenu } = await launch(studio, { args, system: { mac: true } });
    await studio.show('Split');
    await onCanvas(studio).select('Store');
    for (const label of ['Duplicate', 'Comment or uncomment'])
      await expect.poll(() => electron.isInMenu(label)).toBe(true);

    const field = studio.field('Table name');
    await field.focus();
    await page.keyboard.insertText('x');
    await expect(field).not.toHaveValue('counts');
    for (const key of ['d', 'g', '/', 'z']) await page.keyboard.press(`Meta+${key}`);
    await expect
      .poll(async () => (await electron.seen()).keysTakenByMenu)
      .toEqual(['D', 'G', '/', 'Z'].map((key) => `CmdOrCtrl+${key}`));
    // Undo came last, and found the focus still in the field.
    await expect(field).toHaveValue('counts');
    await expect(field).toBeFocused();

    await chooseInMenu('Duplicate');
    await expect(status(studio)).toContainText('not saved');
    await chooseInMenu('Save');
    await expect(status(studio)).toContainText('· saved');
    expect(studio.read('pipeline.jv').match(/oftype SQLiteLoader|\/\/|composite/g)).toEqual([
      'oftype SQLiteLoader',
      'oftype SQLiteLoader',
    ]);
  });
});

for (const way of ['closeWindow', 'quit'])
  test(`${way} during a run asks, and leaves nothing behind`, async ({ studio, page }) => {
    using run = await endlessRun(studio);
    const { electron, exited } = await launch(studio, { args: [run.file], env: run.env });
    await run.start();
    await electron[way]();
    await expect(page.getByRole('dialog', { name: 'Stop the run and close?' })).toBeVisible();
    await answer(studio, 'Cancel');

    // Nothing is stopped until the last question has its answer.
    await typeFirst(studio, '// typed\n');
    await electron[way]();
    await answer(studio, 'Stop and close');
    await expect(page.getByRole('dialog', { name: 'Save the changes' })).toBeVisible();
    await answer(studio, 'Cancel');
    await expect(page.getByRole('button', { name: 'Stop', exact: true })).toBeEnabled();

    await electron[way]();
    await answer(studio, 'Stop and close');
    await answer(studio, "Don't save");
    expect(await exited).toEqual([0, null]);
    expect(run.leftovers()).toEqual([]);
  });

test("a run downloads through the system's proxy", async ({ studio, page }) => {
  // It answers for the server, which is the same one but gives nothing when it is asked directly.
  const proxy = createServer(({ url }, response) =>
    url!.startsWith('http://') ? response.end(counts) : response.writeHead(403).end(),
  );
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const place = `127.0.0.1:${(proxy.address() as any).port}`;
  const file = studio.write(
    'pipeline.jv',
    countsPipeline.replace(/LocalFileExtractor[^}]+/, `HttpExtractor { url: "http://${place}/counts.csv"; `),
  );
  const variables = ['http_proxy', 'all_proxy', 'no_proxy'].flatMap((name) => [name, name.toUpperCase()]);
  try {
    await launch(studio, {
      args: [file],
      system: { proxy: `PROXY ${place}` },
      env: Object.fromEntries(variables.map((name) => [name, ''])),
    });
    await expect(await studio.run()).toContainText('Done');
    await expect(page.getByText('Wrote 3 rows')).toBeVisible();
  } finally {
    proxy.closeAllConnections();
    proxy.close();
  }
});
