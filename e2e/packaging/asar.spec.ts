import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { answer, drafts, dropFile, editor, expectShown, status, typeFirst } from '../file-gestures.ts';
import { joinedTotals, writeJoinPipeline } from '../join-pipeline.ts';
import { expect, test, type Studio } from '../studio.ts';
import { launchApp, packageApp } from './packaged-app.ts';

// In one worker, so that the app is packaged once.
test.describe.configure({ mode: 'default' });

let folder: string;
let packaged: Awaited<ReturnType<typeof packageApp>>;
let app: Awaited<ReturnType<typeof launchApp>> | undefined;

test.beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'jayvee é asar ')));
  packaged = await packageApp(folder);
});
test.afterEach(() => void app?.kill());
test.afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

async function launch(studio: Studio, ...args: string[]) {
  app = await launchApp(packaged.entry, studio.page, studio.home, { args });
  await expect(status(studio)).toContainText('.jv');
  return app;
}

test('the package holds the app, its notices and its fuses', async () => {
  expect(readdirSync(packaged.asar).sort()).toEqual(['dist', 'examples', 'package.json']);
  expect(existsSync(join(packaged.resources, 'app.asar.unpacked/dist/node/package.json'))).toBe(true);
  expect(readdirSync(join(packaged.resources, 'app.asar.unpacked/node_modules/@duckdb')).sort()).toEqual([
    'node-bindings',
    'node-bindings-linux-x64',
  ]);
  const notices = readFileSync(join(packaged.resources, 'third-party-notices.txt'), 'utf8');
  for (const name of ['langium', '@duckdb/node-bindings', 'elkjs', 'react-dom', '@fontsource-variable/inter'])
    expect(notices).toContain(`\n${name} `);
  const [off, on] = [48, 49];
  expect(await getCurrentFuseWire(packaged.program)).toMatchObject({
    [FuseV1Options.RunAsNode]: off,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
    [FuseV1Options.EnableNodeCliInspectArguments]: off,
    [FuseV1Options.OnlyLoadAppFromAsar]: on,
  });
});

test("on Linux the window's class is its launcher's, which leaves the sandbox on", () => {
  // Without `desktopName`, Electron makes a class of the app's name.
  const windowClass = packaged.manifest.desktopName?.replace(/\.desktop$/, '') ?? 'jayvee-studio';
  const launcher = readFileSync(join(folder, `${windowClass}.desktop`), 'utf8');
  expect(launcher).toContain(`\nStartupWMClass=${windowClass}\n`);
  expect(launcher).toContain('\nExec=AppRun %U\n');
});

test('the packaged app opens its example and runs it, and lets nobody else in', async ({ studio }) => {
  const { electron, chooseInMenu } = await launch(studio);
  await studio.run();
  const database = '../settings/documents/storms-and-survey/storms.sqlite';
  expect(studio.rows(database, 'SELECT count(*) AS count FROM storms')).toEqual([{ count: 234 }]);

  await chooseInMenu('Show in folder');
  await expect
    .poll(() => electron.seen())
    .toMatchObject({
      shown: true,
      title: 'storms-and-survey.jv – Jayvee Studio',
      shownInFolder: [join(studio.home, 'settings/documents/storms-and-survey/storms-and-survey.jv')],
      schemes: [{ scheme: 'app', privileges: { standard: true, secure: true } }],
      options: {
        width: 1300,
        webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
      },
    });

  expect(await electron.allows()).toEqual({
    navigation: false,
    webview: false,
    newWindow: false,
    camera: false,
  });
  expect(await electron.invoke('jayvee:call', ['getLaunch'])).toMatchObject({ ok: true });
  for (const frame of [
    { url: 'https://foreign.example/' },
    { url: 'app://studio.example/' },
    { parent: {} },
  ]) {
    expect(await electron.invoke('jayvee:call', ['getLaunch'], frame)).toMatchObject({ ok: false });
  }
  expect(await electron.invoke('jayvee:call', ['readDocument', { path: 7 }])).toMatchObject({ ok: false });
  expect((await electron.request('app://studio/')).headers['content-security-policy']).toContain(
    "script-src 'self';",
  );
  for (const url of ['app://studio/..%2fnode/cli.js', 'app://studio/../node/cli.js', 'app://other/']) {
    expect((await electron.request(url)).status).toBe(404);
  }
});

test('the packaged app joins and totals', async ({ studio }) => {
  await launch(studio, writeJoinPipeline(studio));
  await expect(await studio.run()).toContainText('Done');
  expect(studio.read('towns.csv')).toBe(joinedTotals);
});

test('files come from the system, dialogs, drops and the recent list', async ({ studio }) => {
  const [, second, third, fourth, fifth] = ['one', 'two', 'three', 'four', 'five'].map((name) =>
    studio.write(`${name}.jv`, `// ${name}\n`),
  );
  const { electron, chooseInMenu } = await launch(studio, '--some-switch', 'project/one.jv');
  await expect(status(studio)).toContainText('one.jv');
  await electron.emitOnApp('open-file', second);
  await expect(status(studio)).toContainText('two.jv');
  await electron.emitOnApp('second-instance', [], '/', { file: third });
  await expect(status(studio)).toContainText('three.jv');
  await electron.answerDialogs(fourth);
  await chooseInMenu('Open…');
  await expect(status(studio)).toContainText('four.jv');
  await dropFile(studio, 'five.jv', new Uint8Array(), fifth);
  await expect(status(studio)).toContainText('five.jv');
  await chooseInMenu(second!);
  await expect(status(studio)).toContainText('two.jv');

  await electron.answerDialogs(join(studio.folder, 'Zoë copy'));
  await chooseInMenu('Save as…');
  await expect(status(studio)).toContainText('Zoë copy.jv');
  expect(studio.read('Zoë copy.jv')).toBe('// two\n');
});

test('unsaved work outlives a crashed page, and closing asks about it', async ({ studio }) => {
  const { electron, chooseInMenu, exited } = await launch(studio, studio.write('pipeline.jv', '// stored\n'));
  await typeFirst(studio, '// undone\n');
  await chooseInMenu('Undo');
  await expect(editor(studio)).not.toContainText('undone');

  await typeFirst(studio, '// typed\n');
  await expect.poll(() => drafts(studio)).toEqual(['// typed\n// stored\n']);
  // A crashed page gets no last word.
  await studio.page.evaluate(() => addEventListener('pagehide', () => sessionStorage.clear()));
  await electron.crashPage();
  await expect(studio.page.getByText('Your unsaved work on pipeline.jv is back.')).toBeVisible();
  await expectShown(studio, '// typed');

  await expect
    .poll(() => electron.seen())
    .toMatchObject({ title: '• pipeline.jv – Jayvee Studio', edited: true });
  await electron.closeWindow();
  await answer(studio, 'Cancel');
  await expect(studio.page.getByRole('dialog')).toBeHidden();
  await electron.closeWindow();
  await answer(studio, 'Save');
  expect(await exited).toEqual([0, null]);
  expect(studio.read('pipeline.jv')).toBe('// typed\n// stored\n');
  expect(drafts(studio)).toEqual([]);
  expect(JSON.parse(studio.read('../settings/settings.json')).window).toEqual({
    width: 1111,
    height: 777,
    maximized: false,
  });
});
