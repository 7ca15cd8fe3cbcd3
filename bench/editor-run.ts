import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { startHost } from '../e2e/browser-host.ts';
import { findBrowser } from '../scripts/find-browser.ts';
import { loadWorkload, removeOutputs } from './load-workload.ts';
import { ratioFigure, rowsText, sideBySide, type BenchPart, type Measurement } from './measure.ts';
import { makeWorkload, type Workload } from './workload.ts';

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 1e6 * scale);
  const home = join(folder, 'editor-run');
  mkdirSync(join(home, 'settings'), { recursive: true });
  writeFileSync(join(home, 'settings/settings.json'), JSON.stringify({ version: 1, tourSeen: true }));
  const host = await startHost(home, [join(workload.folder, 'pipeline.jv')]);
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.goto(host.url);
    await page.locator('.react-flow__node[data-id="Typed"]').click();
    await page.getByRole('grid').waitFor();
    // The first run asks for consent, and is not counted.
    await runInEditor(page, workload, () =>
      page.getByRole('dialog').getByRole('button', { name: 'Run', exact: true }).click(),
    );
    const { editor, commandLine } = await sideBySide(3, {
      editor: () => runInEditor(page, workload),
      commandLine: () => loadWorkload(workload),
    });
    const work = `${rowsText(workload.rows)} from the editor, previews on, against the command line`;
    return [ratioFigure(work, editor.seconds, commandLine.seconds, 1.2)];
  } finally {
    await browser.close();
    await host.stop();
  }
}) satisfies BenchPart;

/** From the click on Run until the window shows the end. */
async function runInEditor(
  page: Page,
  workload: Workload,
  consent?: () => Promise<void>,
): Promise<Measurement> {
  const button = page.getByRole('banner').getByRole('button', { name: /^(Run|Stop)$/ });
  const timed = button.evaluate(
    (element: HTMLElement) =>
      new Promise<number>((resolve) => {
        const started = performance.now();
        new MutationObserver(() => resolve(performance.now() - started)).observe(element, {
          attributeFilter: ['data-runs-ended'],
        });
        element.click();
      }),
  );
  await consent?.();
  const seconds = (await timed) / 1000;
  const output = await page.getByRole('region', { name: 'Results' }).innerText();
  if (!output.includes(workload.valid.toLocaleString('en')))
    throw new Error(`The run in the editor failed:\n${output}`);
  removeOutputs(workload);
  return { seconds, megabytes: 0, output };
}
