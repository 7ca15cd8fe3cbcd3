import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { answer, dropFile, editor, expectShown, pick, status, typeFirst } from './file-gestures.ts';
import { addLag } from './lag.ts';
import { expect, test } from './studio.ts';

const copying = (input: string, source = `LocalFileExtractor { filePath: "${input}"; }`) => `pipeline P {
  Source -> Text -> Csv -> Table -> Store;
  block Source oftype ${source}
  block Text oftype TextFileInterpreter { }
  block Csv oftype CSVInterpreter { }
  block Table oftype TableInterpreter { header: true; columns: ["n" oftype integer]; }
  block Store oftype SQLiteLoader { table: "t"; file: "out.sqlite"; }
}
`;

test('the first start opens an own copy of the example, and the next one the last file @browser', async ({
  studio,
  page,
}) => {
  await studio.start();
  await expect(status(studio)).toHaveText('storms-and-survey.jv · saved');
  await expect(status(studio)).toHaveAttribute(
    'title',
    join(studio.home, 'settings/documents/storms-and-survey/storms-and-survey.jv'),
  );
  await studio.command('Open…');
  await pick(studio, studio.write('mine.jv', '// mine\n'));
  await expect(page).toHaveTitle('mine.jv – Jayvee Studio');
  await expect.poll(() => JSON.parse(studio.read('../settings/settings.json')).recentFiles).toHaveLength(2);

  await studio.host!.stop('SIGTERM');
  await page.evaluate(() => addEventListener('pagehide', () => sessionStorage.clear()));
  await page.goto('about:blank');
  await studio.start();
  await expect(status(studio)).toContainText('mine.jv');
  await studio.command('Open recent…');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /storms-and-survey\.jv/ })
    .click();
  await expect(status(studio)).toContainText('storms-and-survey.jv');
});

test('New, Save as and Open work by keyboard, and ask before anything is lost @browser', async ({
  studio,
  page,
}) => {
  await studio.open('// first\n', { 'Zoë data/inner.jv': '// inner\n', 'notes.txt': '' });
  await typeFirst(studio, '// more\n');
  await studio.command('New empty pipeline');
  await answer(studio, 'Cancel');
  await expect(editor(studio)).toContainText('// more');
  await studio.command('New empty pipeline');
  await answer(studio, 'Save');
  await expect(status(studio)).toHaveText('Untitled');
  expect(studio.read('pipeline.jv')).toBe('// more\n// first\n');

  await page.keyboard.press('ControlOrMeta+s');
  await pick(studio, join(studio.folder, 'pipeline'));
  await expect(page.getByRole('dialog', { name: 'Replace pipeline.jv?' })).toBeVisible();
  await page.keyboard.press('Escape');
  await pick(studio, join(studio.folder, 'no folder/new'));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('There is no folder');
  await pick(studio, join(studio.folder, 'new'));
  await expect(status(studio)).toHaveText('new.jv · saved');
  expect(studio.read('new.jv')).toBe('pipeline MyPipeline {\n}\n');

  await page.keyboard.press('ControlOrMeta+o');
  await expect(page.getByRole('option')).toHaveText([/Zoë data/, /new\.jv/, /pipeline\.jv/]);
  await studio.expectAccessible();
  await page.keyboard.type('zo');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('option')).toHaveText([/inner\.jv/]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectShown(studio, '// inner');
});

test('a Windows-1252 file with CRLF is saved the way it was, or as UTF-8 if the user agrees', async ({
  studio,
  page,
}) => {
  const path = studio.write('old.jv', Buffer.from('// Gr\xf6\xdfe \x80\r\n', 'latin1'));
  await studio.start(path);
  await expectShown(studio, '// Größe €');
  await typeFirst(studio, '/* ü */');
  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(() => readFileSync(path, 'latin1')).toBe('/* \xfc */// Gr\xf6\xdfe \x80\r\n');

  await typeFirst(studio, '/* 🚲 */');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('dialog')).toContainText('has no "🚲" (line 1)');
  await answer(studio, 'Save as UTF-8');
  await expect.poll(() => studio.read('old.jv')).toBe('/* 🚲 *//* ü */// Größe €\r\n');
});

test('nothing can be typed, and lost, before the first file is there @browser', async ({ studio, page }) => {
  await addLag(page.context(), 1000);
  await studio.start(studio.write('late.jv', '// stored\n'));
  await typeFirst(studio, '// typed\n');
  await expect(status(studio)).toHaveText('late.jv · not saved');
  await expect(editor(studio)).toHaveText('// typed// stored');
});

test('a failed save says why and keeps the text', async ({ studio, page }) => {
  await studio.start(studio.write('gone/a.jv', '// stored\n'));
  await typeFirst(studio, '// typed\n');
  rmSync(join(studio.folder, 'gone'), { recursive: true });
  await expect(page.getByText('a.jv was moved or deleted by another program.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByText(/Could not save .*a\.jv: there is no such file or folder/)).toBeVisible();
  mkdirSync(join(studio.folder, 'gone'));
  await page.keyboard.press('ControlOrMeta+s');
  await expect(status(studio)).toHaveText('a.jv · saved');
  expect(studio.read('gone/a.jv')).toBe('// typed\n// stored\n');
});

test('a dropped file opens as an unsaved copy, which runs @browser', async ({ studio }) => {
  await studio.open('// first\n', { '../settings/documents/in.csv': 'n\n1\n2\n' });
  await dropFile(studio, 'dropped.jv', Buffer.from(`\ufeff${copying('in.csv')}`, 'utf16le'));
  await expect(status(studio)).toHaveText('Untitled · not saved');
  await studio.run();
  expect(studio.rows('../settings/documents/out.sqlite', 'SELECT n FROM t')).toEqual([{ n: 1 }, { n: 2 }]);

  await studio.command('Save as…');
  await pick(studio, join(studio.folder, 'kept.jv'));
  await expect(studio.page.getByText(/The working folder stays .*, since in\.csv is there/)).toBeVisible();
});

test('an input that is found from a parent folder is offered, and the choice is kept', async ({
  studio,
  page,
}) => {
  await studio.open(copying('project/in.csv'), { 'in.csv': 'n\n7\n' });
  await expect(page.getByRole('button', { name: 'Working folder: project' })).toBeVisible();
  await page.getByRole('button', { name: 'Work from there' }).click();
  await expect
    .poll(() => JSON.parse(studio.read('../settings/settings.json')).files[studio.file].workingFolder)
    .toBe(studio.home);
  await page.reload();
  await expect(page.getByRole('button', { name: /^Working folder: jayvee-e2e/ })).toBeVisible();
  await studio.run();
  expect(studio.rows('../out.sqlite', 'SELECT n FROM t')).toEqual([{ n: 7 }]);
});

test('an edit to an imported file reaches the model', async ({ studio }) => {
  await studio.open('use { Small } from "./types.jv";\n', { 'types.jv': '// nothing yet\n' });
  await studio.tab('Problems');
  await expect(studio.pane('Results')).toContainText('Small');
  studio.write('types.jv', 'publish valuetype Small oftype integer { constraints: []; }\n');
  await expect(studio.pane('Results')).not.toContainText('Small');
});

test("opening someone else's file fetches nothing and writes nothing", async ({ studio, page }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`n\n${++requests}\n`));
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/in.csv`;
  try {
    await studio.open(`// <img src="${url}">\n${copying('', `HttpExtractor { url: "${url}"; }`)}`);
    await studio.show('Split');
    // The policy holds even against markup that did get into the page.
    const blocked = await page.evaluate(async (address) => {
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.head.append(script);
      return (
        !('ran' in window) &&
        fetch(address, { mode: 'no-cors' }).then(
          () => false,
          () => true,
        )
      );
    }, url);
    expect(blocked).toBe(true);

    await page.getByRole('banner').getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('dialog')).toContainText(new URL(url).host);
    await expect(page.getByRole('dialog')).toContainText('out.sqlite');
    expect(requests).toBe(0);
    expect(readdirSync(studio.folder)).toEqual(['pipeline.jv']);
    await answer(studio, 'Run');
    await expect.poll(() => existsSync(join(studio.folder, 'out.sqlite'))).toBe(true);
  } finally {
    server.close();
  }
});

test('damaged settings and a damaged layout are left unharmed', async ({ studio, page }) => {
  const damaged = {
    '../settings/settings.json': '{"version":1,"the',
    'pipeline.jv.layout.json': '<<<<<<< HEAD',
  };
  await studio.open(copying('in.csv'), damaged);
  await expect(page.getByText(/settings\.json are damaged/)).toBeVisible();
  await expect(studio.pane('Canvas').getByText('Store', { exact: true })).toBeVisible();
  await typeFirst(studio, '// typed\n');
  await studio.savedText();
  for (const [name, content] of Object.entries(damaged)) expect(studio.read(name)).toBe(content);
});
