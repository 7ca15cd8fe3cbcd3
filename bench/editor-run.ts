import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { startHost } from '../e2e/browser-host.ts';
import { findBrowser } from '../scripts/find-browser.ts';
import { longestTask, taskFigure } from './editor-stopwatch.ts';
import { loadWorkload, removeOutputs } from './load-workload.ts';
import { ratioFigure, rowsText, sideBySide, type BenchPart, type Measurement } from './measure.ts';
import { makeWorkload, type Workload } from './workload.ts';

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 1e6 * scale);
  const { editor, commandLine } = await inEditor(workload, (page) =>
    sideBySide(5, { editor: () => runInEditor(page, workload), commandLine: () => loadWorkload(workload) }),
  );
  const large = makeWorkload(folder, 1e7 * scale);
  const task = await inEditor(large, (page) => longestTask(page, () => runInEditor(page, large)));
  const work = `${rowsText(workload.rows)} from the editor, previews on, against the command line`;
  return [
    ratioFigure(work, editor.seconds, commandLine.seconds, 1.2),
    taskFigure(`Longest main-thread task during a run of ${rowsText(large.rows)}`, [task]),
  ];
}) satisfies BenchPart;

/** With the table's preview in sight. */
async function inEditor<Result>(workload: Workload, work: (page: Page) => Promise<Result>): Promise<Result> {
  const file = join(workload.folder, 'pipeline.jv');
  const home = join(workload.folder, 'home');
  mkdirSync(join(home, 'settings'), { recursive: true });
  const settings = { version: 1, tourSeen: true, files: { [file]: { trusted: true } } };
  writeFileSync(join(home, 'settings/settings.json'), JSON.stringify(settings));
  await using browser = await chromium.launch({ executablePath: findBrowser() });
  const host = await startHost(home, [file]);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(host.url);
    await page.locator('.react-flow__node[data-id="Typed"]').click();
    await page.getByRole('grid').waitFor();
    return await work(page);
  } finally {
    await host.stop();
  }
}

/** From the click on Run until the window shows the end. */
async function runInEditor(page: Page, workload: Workload): Promise<Measurement> {
  const button = page.locator('[data-runs-ended]');
  const milliseconds = await button.evaluate(
    (element: HTMLElement) =>
      new Promise<number>((resolve) => {
        const started = performance.now();
        new MutationObserver(() => resolve(performance.now() - started)).observe(element, {
          attributeFilter: ['data-runs-ended'],
        });
        element.click();
      }),
  );
  const seconds = milliseconds / 1000;
  const output = await page.locator('.run-log').innerText();
  if (!output.includes(workload.valid.toLocaleString('en')))
    throw new Error(`The run in the editor failed:\n${output}`);
  removeOutputs(workload);
  return { seconds, megabytes: 0, output };
}
