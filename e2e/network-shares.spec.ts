import { startHost } from './browser-host.ts';
import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline, onData } from './data-gestures.ts';
import { answer } from './file-gestures.ts';
import { expect, test, type Studio } from './studio.ts';

test.skip(process.platform === 'win32', 'There, these paths would really be on other computers.');

async function openAsOnWindows(studio: Studio, text: string) {
  const NODE_OPTIONS = `--import=${new URL('as-on-windows.js', import.meta.url).href}`;
  studio.host = await startHost(studio.home, [studio.write('pipeline.jv', text)], { NODE_OPTIONS });
  await studio.page.goto(studio.host.url);
}

const onShare = (studio: Studio, name: string, content: string) => `/${studio.write(name, content)}`;
const shareOf = (studio: Studio) => `\\${studio.home.split('/').slice(0, 3).join('\\').toLowerCase()}`;
const dataOnShare = (studio: Studio) =>
  countsPipeline.replace('counts.csv', onShare(studio, 'counts.csv', counts));

test('an import on a share waits for Connect, which is remembered @browser', async ({ studio, page }) => {
  const imported = onShare(studio, 'units.jv', 'publish valuetype Count oftype integer { constraints: []; }');
  studio.write('counts.csv', counts);
  const text = `use { Count } from "${imported}";\n${countsPipeline.replace('oftype integer', 'oftype Count')}`;
  await openAsOnWindows(studio, text);
  const notice = page.getByRole('alert').filter({ hasText: shareOf(studio) });
  await expect(notice).toBeVisible();
  await studio.tab('Problems');
  await expect(studio.pane('Results')).toContainText('Choose Connect');
  await studio.expectAccessible();

  await notice.getByRole('button', { name: 'Connect' }).click();
  await expect(notice).toBeHidden();
  await expect.poll(() => studio.read('../settings/settings.json')).toContain('"shares"');
  await page.reload();
  await onCanvas(studio).select('Typed');
  await studio.tab('Data');
  await expect(onData(studio).cell(1, 2)).toHaveText('12');
  await expect(notice).toBeHidden();
});

test('data on a share waits for Connect @browser', async ({ studio, page }) => {
  await openAsOnWindows(studio, dataOnShare(studio));
  await onCanvas(studio).select('Typed');
  await expect(studio.pane('Results')).toContainText(
    `Nothing is read from ${shareOf(studio)} until you ask.`,
  );
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(onData(studio).cell(1, 1)).toHaveText('Harbour');
});

test('a first run lists the share, and agreeing allows it @browser', async ({ studio, page }) => {
  await openAsOnWindows(studio, dataOnShare(studio));
  await onCanvas(studio).select('Typed');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByRole('list', { name: 'Contacts' })).toHaveText(shareOf(studio));
  await answer(studio, 'Run');
  await expect(page.getByTestId('run-outcome')).toContainText('Done');
  await studio.tab('Data');
  await expect(onData(studio).cell(1, 1)).toHaveText('Harbour');
});
