import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { type Browser, chromium, type Page } from '@playwright/test';
import { build } from 'esbuild';
import { startHost } from '../e2e/browser-host.ts';
import { findBrowser } from '../scripts/find-browser.ts';
import type { Floor } from './editor-floor.ts';
import { longestTask, taskFigure, untilChanged } from './editor-stopwatch.ts';
import { DATA_FILE, editorWorkload } from './editor-workload.ts';
import { type BenchPart, type Figure, median, ratioFigure } from './measure.ts';

const SAMPLES = 40;
const OPENINGS = 5;
/** Between keys, as for a quick typist. */
const KEY_PAUSE = 120;

const block = (name: string): string => `.react-flow__node[data-id="${name}"]`;
const percentile95 = (times: number[]): number =>
  times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1]!;

async function floorOf(browser: Browser, text: string): Promise<Floor> {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'editor-floor.ts')],
    bundle: true,
    write: false,
    loader: { '.jv': 'text' },
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0]!.text });
  const floor = await page.evaluate<Floor>(`measureFloor(${JSON.stringify(text)})`);
  await page.close();
  return floor;
}

async function openings(page: Page, folder: string, blocks: number): Promise<number[]> {
  const times = [];
  for (let round = 0; round < OPENINGS; round++) {
    const path = join(folder, `${blocks}-${round}.jv`);
    // Each differs from the last on its first block, which tells when it is drawn.
    const data = `${blocks}-${round}.csv`;
    copyFileSync(join(folder, DATA_FILE), join(folder, data));
    writeFileSync(path, editorWorkload(blocks).replace(DATA_FILE, data));
    await page.keyboard.press('ControlOrMeta+o');
    await page.getByRole('dialog').getByRole('combobox').fill(path);
    await pause(400);
    times.push(await untilChanged(page, block('Source0'), () => page.keyboard.press('Enter')));
    await pause(400);
  }
  return times;
}

async function keystrokes(page: Page): Promise<number[]> {
  const times = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const key = sample % 2 ? 'Backspace' : 'x';
    const summary = `${block('Source0')} .block-summary`;
    times.push(
      await untilChanged(page, summary, () => page.keyboard.press(key), sample % 2 ? '.csv' : '.csvx'),
    );
    await pause(KEY_PAUSE);
  }
  return times;
}

/** Deleting a block, which joins its neighbours, and disconnecting it, in turn. Each is undone. */
async function gestures(page: Page): Promise<number[]> {
  const times = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    await page.locator(`${block('Rows0')} .block-icon`).click();
    await pause(KEY_PAUSE);
    times.push(
      await untilChanged(page, '.cm-content', () => page.keyboard.press(sample % 2 ? 'd' : 'Delete')),
    );
    const pipe = page.locator('.react-flow__edge[data-id="Csv0->Rows0"]');
    await pipe.waitFor({ state: 'detached' });
    await page.keyboard.press('ControlOrMeta+z');
    await pipe.waitFor({ state: 'attached' });
  }
  return times;
}

async function dragBy(page: Page, x: number, y: number, way: number): Promise<void> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + way, y + way / 2, { steps: 30 });
  await page.mouse.up();
}

async function measureAt(browser: Browser, page: Page, folder: string, blocks: number): Promise<Figure[]> {
  const floor = await floorOf(browser, editorWorkload(blocks));
  const [parse, layout] = [median(floor.parse), median(floor.layout)];
  const opening = median(await openings(page, folder, blocks));

  await page.locator('.cm-line', { hasText: 'filePath' }).first().click();
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  const keystroke = percentile95(await keystrokes(page));
  const typing = await longestTask(page, async () => {
    await page.keyboard.type('-of-the-year-so-far', { delay: 40 });
    for (let key = 0; key < 19; key++) await page.keyboard.press('Backspace', { delay: 40 });
  });
  const gesture = percentile95(await gestures(page));

  const { x, y } = (await page.locator(block('Csv0')).boundingBox())!;
  const dragging = await longestTask(page, () => dragBy(page, x + 20, y + 15, 160));
  const panning = await longestTask(page, async () => {
    await page.mouse.move(x + 20, y + 15);
    for (let step = 0; step < 60; step++) await page.mouse.wheel(step < 30 ? 80 : -80, step < 30 ? 20 : -20);
  });
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByTestId('file-status').getByText('· saved').waitFor();

  const ratio = (work: string, ours: number, bare: number, limit: number): Figure =>
    ratioFigure(`${blocks} blocks: ${work}`, ours / 1000, bare / 1000, limit);
  return [
    ratio('keystroke to updated canvas, 95th percentile, against a bare parse', keystroke, parse, 4),
    ratio('gesture to updated text, 95th percentile, against a bare parse', gesture, parse, 4),
    ratio('opening the file, against a bare parse and layout', opening, parse + layout, 2),
    taskFigure(`${blocks} blocks: longest main-thread task while typing, dragging, panning`, [
      typing,
      dragging,
      panning,
    ]),
  ];
}

export default (async ({ folder: shared }) => {
  const folder = join(shared, 'editor');
  mkdirSync(join(folder, 'settings'), { recursive: true });
  writeFileSync(join(folder, 'settings/settings.json'), JSON.stringify({ version: 1, tourSeen: true }));
  writeFileSync(join(folder, DATA_FILE), 'Name;Bikes;Hour;Remark\nunits;;;\nHarbour;12;7;\n');
  writeFileSync(join(folder, 'first.jv'), '');
  await using browser = await chromium.launch({ executablePath: findBrowser() });
  const host = await startHost(folder, [join(folder, 'first.jv')]);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(host.url);
    await page.getByRole('radio', { name: 'Split' }).click();
    return [
      ...(await measureAt(browser, page, folder, 50)),
      ...(await measureAt(browser, page, folder, 500)),
    ];
  } finally {
    await host.stop();
  }
}) satisfies BenchPart;
