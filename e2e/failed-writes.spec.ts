import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { onCanvas } from './canvas-gestures.ts';
import { BIKES, DATA } from './canvas-pipelines.ts';
import { expect, test } from './studio.ts';

test('the layout is written again after a write has failed', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await studio.open(BIKES, DATA);
  await canvas.select('Store');
  renameSync(studio.folder, `${studio.folder} away`);
  await expect(page.getByText('was moved or deleted')).toBeVisible();
  await page.keyboard.press('Alt+ArrowRight');
  await expect(page.getByText('The places of the blocks are not kept for now.')).toBeVisible();

  renameSync(`${studio.folder} away`, studio.folder);
  await page.keyboard.press('Alt+ArrowRight');
  await expect.poll(() => existsSync(join(studio.folder, 'pipeline.jv.layout.json'))).toBe(true);
});
