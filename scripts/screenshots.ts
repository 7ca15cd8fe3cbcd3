// `npm run screenshots`: takes the pictures of the README and of docs/getting-started.md from the real product.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { startHost } from '../e2e/browser-host.ts';
import { dropFile } from '../e2e/start-gestures.ts';
import { refresh } from './build-parts.ts';
import { findBrowser } from './find-browser.ts';
import { root } from './run-tool.ts';

await refresh(['generate', 'node', 'renderer']);
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  await inEditor({}, firstExample);
  await inEditor({ startedBefore: true }, gettingStarted);
} finally {
  await browser.close();
}

async function firstExample(page: Page): Promise<void> {
  await page.getByRole('radio', { name: 'Split' }).click();
  await select(page, 'Events');
  await shoot(page, 'editor');
}

async function gettingStarted(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'A messy CSV file' }).waitFor();
  await shoot(page, 'welcome');

  await dropFile(page, 'counts.csv', readFileSync(join(root, 'examples/bike-counts/made-up-counts.csv')));
  await page.getByLabel('Type of Bikes').waitFor();
  await shoot(page, 'new-pipeline');

  await page.getByRole('button', { name: 'Create pipeline' }).click();
  await page.getByTestId('rf__node-Store').waitFor();
  await page.getByRole('banner').getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByTestId('run-outcome').waitFor();
  await shoot(page, 'run');

  await page.getByRole('tab', { name: /^Data/ }).click();
  await page.getByRole('columnheader', { name: /Bikes/ }).click({ button: 'right' });
  await shoot(page, 'edit-the-data');
}

async function select(page: Page, block: string): Promise<void> {
  await page.getByTestId(`rf__node-${block}`).locator('.block-icon').click();
}

async function shoot(page: Page, name: string): Promise<void> {
  // Until previews have come and nothing glides.
  await page.waitForTimeout(2500);
  await page.screenshot({ path: join(root, `docs/images/${name}.png`) });
}

async function inEditor(settings: object, act: (page: Page) => Promise<void>): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'jayvee-'));
  mkdirSync(join(home, 'settings'));
  const stored = { version: 1, tourSeen: true, ...settings };
  writeFileSync(join(home, 'settings/settings.json'), JSON.stringify(stored));
  const host = await startHost(home, []);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(host.url);
    await act(page);
    await page.close();
  } finally {
    await host.stop();
    rmSync(home, { recursive: true, force: true });
  }
}
