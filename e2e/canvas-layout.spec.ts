import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onCanvas } from './canvas-gestures.ts';
import { BIKES, DATA } from './canvas-pipelines.ts';
import { expect, test, type Studio } from './studio.ts';

const LAYOUT = 'pipeline.jv.layout.json';
const TIDY = { Source: [0, 0], Csv: [0, 104], Typed: [0, 208], Store: [0, 312] };

function storedLayout(studio: Studio) {
  return expect.poll(() =>
    existsSync(join(studio.folder, LAYOUT)) ? JSON.parse(studio.read(LAYOUT)) : 'no file',
  );
}

test('keeps dragged blocks in the layout file, and tidies up and turns', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await studio.open(BIKES, DATA);
  await expect.poll(() => canvas.places()).toEqual(TIDY);
  await storedLayout(studio).toBe('no file');

  await canvas.drag(canvas.block('Store'), await canvas.spot(0.8, 0.8));
  await storedLayout(studio).not.toBe('no file');
  const [left, top] = JSON.parse(studio.read(LAYOUT)).graphs.Bikes.blocks.Store;
  expect(left).toBeGreaterThan(200);
  await page.keyboard.press('Alt+ArrowUp');
  const moved = { ...TIDY, Store: [left, top - 20] };
  await expect.poll(() => canvas.places()).toEqual(moved);
  await storedLayout(studio).toEqual({ version: 1, graphs: { Bikes: { direction: 'down', blocks: moved } } });
  await expect(page.getByTestId('file-status')).toContainText('· saved');

  await page.reload();
  await expect.poll(() => canvas.places()).toEqual(moved);

  await canvas.pane.getByRole('button', { name: 'Tidy up' }).click();
  await expect.poll(() => canvas.places()).toEqual(TIDY);
  await storedLayout(studio).toBe('no file');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => canvas.places()).toEqual(moved);

  await studio.command('Turn the layout');
  await expect
    .poll(() => canvas.places())
    .toEqual({ Source: [0, 0], Csv: [372, 0], Typed: [744, 0], Store: [1116, 0] });
  await storedLayout(studio).toEqual({ version: 1, graphs: { Bikes: { direction: 'right', blocks: {} } } });
  await studio.expectText(BIKES);
});

test('takes no harm from a stale, damaged or newer layout file, and leaves the last two alone', async ({
  studio,
  page,
}) => {
  const canvas = onCanvas(studio);
  const stale = {
    version: 1,
    graphs: { Bikes: { direction: 'down', blocks: { Gone: [5, 5], Source: [40, 0] } } },
  };
  await studio.open(BIKES, { ...DATA, [LAYOUT]: JSON.stringify(stale) });
  await expect
    .poll(() => canvas.places())
    .toEqual({ Source: [40, 0], Csv: [40, 104], Typed: [40, 208], Store: [40, 312] });

  for (const [content, reason] of [
    ['{ "version": 1, "graphs": <<<<<<< HEAD', 'is damaged'],
    ['{ "version": 2, "pages": [] }', 'is from a newer Jayvee Studio'],
  ] as const) {
    studio.write(LAYOUT, content);
    await page.reload();
    await expect.poll(() => canvas.places()).toEqual(TIDY);
    await canvas.drag(canvas.block('Store'), await canvas.spot(0.8, 0.8));
    await expect(page.getByText(`The layout file beside this pipeline ${reason}`)).toBeVisible();
    expect(studio.read(LAYOUT)).toBe(content);
  }
});

test('shows counts, zooms, and exports the picture, in the dark at 1280 × 720', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await studio.open(BIKES.replace('  block Csv', '  // <script> & co\n$&'), DATA);

  await expect(canvas.block('Csv')).toContainText('Read as CSV · separator ;');
  await canvas.select('Store');
  await expect(canvas.pipeLabel('Typed')).toHaveText('Table · 2 rows 1 set aside');
  await canvas.pipeLabel('Typed').getByRole('button').click();
  await expect(page.getByRole('tab', { selected: true })).toContainText('Set aside');
  await canvas.expectSelected('Typed');

  const zoom = canvas.pane.getByRole('group', { name: 'Zoom' });
  const fitted = await zoom.innerText();
  await zoom.getByTitle('Zoom to 100%').click();
  await zoom.getByLabel('Zoom in').click();
  await expect(zoom).toContainText('125%');
  await canvas.atRest();
  await expect(canvas.block('Store')).not.toBeInViewport({ ratio: 1 });
  await zoom.getByRole('button', { name: 'Fit' }).click();
  await expect(zoom).toHaveText(fitted, { useInnerText: true });
  await expect(canvas.block('Store')).toBeInViewport({ ratio: 1 });

  await studio.command('Minimap');
  await expect(canvas.pane.getByRole('img', { name: 'Minimap' })).toBeVisible();
  await studio.expectAccessible();

  for (const format of ['SVG', 'PNG']) {
    await studio.command(`Export the picture as ${format}`);
    await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
    await expect(page.getByText(`Saved Bikes.${format.toLowerCase()}.`)).toBeVisible();
  }
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    studio.read('Bikes.svg'),
  );
  expect(texts).toEqual(expect.arrayContaining(['Source', 'File · bikes.csv', '<script> & co', 'Store']));
  const png = readFileSync(join(studio.folder, 'Bikes.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    952,
    944,
  ]);
});
