import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline, onData } from './data-gestures.ts';
import { expect, test } from './studio.ts';

const fromWeb = (url) =>
  countsPipeline.replace(/LocalFileExtractor[^}]+/, `HttpExtractor {\n    url: "${url}";\n  `);

async function serve(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as any).port}/counts.csv`,
    [Symbol.dispose]() {
      server.closeAllConnections();
      server.close();
    },
  };
}

test('shows what a file touches before its first run, then what it wrote', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByRole('list', { name: 'Reads' })).toHaveText('counts.csv');
  await expect(page.getByRole('list', { name: 'Contacts' })).toHaveText('Nothing');
  await expect(page.getByRole('list', { name: 'Writes' })).toHaveText(
    'Creates the table “counts” in counts.sqlite',
  );
  await studio.expectAccessible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(existsSync(join(studio.folder, 'counts.sqlite'))).toBe(false);

  await expect(await studio.run()).toContainText('with 1 row set aside');
  await expect(studio.pane('Results')).toContainText('Wrote 3 rows to the table “counts” in counts.sqlite.');
  await studio.expectAccessible();
  await page.getByRole('button', { name: 'Look into it' }).click();
  await expect(page.getByRole('dialog').getByRole('gridcell')).toHaveText([
    'Harbour',
    '12',
    'Campus',
    '30',
    'Park',
    '-2',
  ]);
  await studio.expectAccessible();
});

test('names each mistake on its block and line, and leaves the earlier output alone', async ({ studio }) => {
  using server = await serve((_, response) => response.writeHead(404).end('<html>Gone</html>'));
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await expect(await studio.run()).toContainText('Done');
  const stored = studio.rows('counts.sqlite', 'select * from counts');
  const canvas = onCanvas(studio);

  for (const [text, block, message, line] of [
    [countsPipeline.replace('counts.csv', 'gone.csv'), 'Source', /gone\.csv/, 5],
    [fromWeb(server.url), 'Source', /404/, 5],
    [
      countsPipeline.replace('"Station"', '"Staton"').replace('"Bikes"', '"Biks"'),
      'Typed',
      /"Staton".*"Station"/,
      11,
    ],
    [countsPipeline.replace('table: "counts";', 'table: ;'), 'Store', /value/, 18],
  ] as const) {
    await studio.show('Text');
    await studio.pane('Text').getByRole('textbox').fill(text);
    await studio.show('Canvas');
    await expect(await studio.run()).toContainText(/failed|could not run/);
    await canvas.expectSelected(block);
    await expect(studio.pane('Results').locator('.callout.error')).toContainText(message);
    await expect(studio.pane('Results').locator('.callout.error')).toContainText(`Line ${line}`);
    await expect(studio.pane('Settings')).toContainText(message);
    expect(await studio.savedText()).toBe(text);
    expect(studio.rows('counts.sqlite', 'select * from counts')).toEqual(stored);
  }
});

test('shows progress, and Stop keeps the earlier table', async ({ studio, page }) => {
  let endless = false;
  using server = await serve((_, response) =>
    endless ? response.write(`${counts}${'Somewhere,1,\n'.repeat(50_000)}`) : response.end(counts),
  );
  await studio.open(fromWeb(server.url));
  await expect(await studio.run()).toContainText('Done');
  endless = true;
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(onCanvas(studio).pipeLabel('Source')).toContainText('kB');
  await page.getByRole('button', { name: 'Stop', exact: true }).click();
  await expect(page.getByTestId('run-outcome')).toContainText('Stopped');
  expect(studio.rows('counts.sqlite', 'select count(*) as n from counts')).toEqual([{ n: 3 }]);
  endless = false;
  await expect(await studio.run()).toContainText('Done');
});

test('fetches a URL for the preview only when asked, and again on Refresh', async ({ studio, page }) => {
  let requests = 0;
  using server = await serve((_, response) => response.end(`Station,Bikes\nHarbour,${++requests}\n`));
  await studio.open(fromWeb(server.url));
  await onCanvas(studio).select('Typed');
  await expect(page.getByRole('button', { name: 'Fetch a preview' })).toBeVisible();
  expect(requests).toBe(0);
  await page.getByRole('button', { name: 'Fetch a preview' }).click();
  await onData(studio).expectRows([['Harbour', '1']]);
  await onCanvas(studio).select('Source');
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(studio.pane('Results')).toContainText('Harbour,2');
});

test('turns a value into a parameter, and asks for it at Run', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Store');
  await page.getByRole('button', { name: 'Options for Table name' }).click();
  await page.getByRole('menuitem', { name: 'Ask for it at each run' }).click();
  await studio.expectText(countsPipeline.replace('table: "counts"', 'table: requires TABLE'));

  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('dialog').getByLabel('TABLE').fill('asked');
  await studio.expectAccessible();
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'first time' }).getByRole('button', { name: 'Run' }).click();
  await expect(page.getByTestId('run-outcome')).toContainText('Done');
  expect(studio.rows('counts.sqlite', 'select count(*) as n from asked')).toEqual([{ n: 3 }]);
});
