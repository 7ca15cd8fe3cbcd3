import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline, onData } from './data-gestures.ts';
import { editor, pick, status } from './file-gestures.ts';
import { addLag } from './lag.ts';
import { expect, test } from './studio.ts';

test('Escape closes just the topmost dialog and gives the focus back, however busy the page is @browser', async ({
  studio,
  page,
}) => {
  await addLag(page.context(), 800);
  await studio.open('// first\n');
  await studio.show('Text');
  await editor(studio).focus();
  const question = page.getByRole('dialog', { name: 'Replace pipeline.jv?' });
  const name = page.getByRole('combobox', { name: 'Name' });

  await page.keyboard.press('ControlOrMeta+Shift+s');
  await pick(studio, 'pipeline');
  await question.waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.type('other');
  await expect(name).toHaveValue('other');

  await pick(studio, 'pipeline');
  await question.waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await page.keyboard.insertText('// typed\n');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(status(studio)).toContainText('not saved');
  await studio.expectText('// typed\n// first\n');
});

test("Escape closes a formula's suggestions before its dialog", async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Typed');
  await onData(studio).edit(0, 2, 'Calculate a new column');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Formula').fill('2 * Bik');
  await expect(dialog.getByRole('option')).toContainText('Bikes');
  await page.keyboard.press('Escape');
  await expect(dialog.getByRole('option')).toHaveCount(0);
  await expect(dialog.getByLabel('Formula')).toHaveValue('2 * Bik');
  await page.keyboard.press('Escape');
  await expect(dialog).toHaveCount(0);
});

test('Escape closes a menu before the dialog that it is in', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await studio.run();
  await page.getByRole('button', { name: 'Look into it' }).first().click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('gridcell').first().click({ button: 'right' });
  await page.getByRole('menuitem').first().hover();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toHaveCount(0);
  await expect(dialog).toContainText('Harbour');
  await page.keyboard.press('Escape');
  await expect(dialog).toHaveCount(0);
});
