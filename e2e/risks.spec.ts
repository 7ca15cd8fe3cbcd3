import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline } from './data-gestures.ts';
import { expect, test, type Studio } from './studio.ts';

const stored = (studio: Studio) => studio.rows('counts.sqlite', 'select * from counts');

/** Runs once with good data, then starts a run on next month's file. Gives the old rows and the question. */
async function nextMonth(studio: Studio, csv: string, title: string) {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await expect(await studio.run()).toContainText('Done');
  const before = stored(studio);
  studio.write('counts.csv', csv);
  return { before, dialog: await pressRun(studio, title) };
}

async function pressRun({ page }: Studio, title: string) {
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: title });
  await expect(dialog).toBeVisible();
  return dialog;
}

test('stops at a column that is gone, and reads its successor instead', async ({ studio, page }) => {
  const title = 'A column is no longer in the file';
  const { before, dialog } = await nextMonth(studio, 'Station,Bike\nHarbour,7\n', title);
  await expect(dialog).toContainText('The file has no column "Bikes"');
  await studio.expectAccessible();
  await page.keyboard.press('Escape');
  await expect(page.getByTestId('run-outcome')).toContainText('Stopped');
  expect(stored(studio)).toEqual(before);

  await (await pressRun(studio, title)).getByRole('button', { name: 'Read “Bike” instead' }).click();
  await studio.expectText(countsPipeline.replace('"Bikes"', '"Bike"'));
  expect(stored(studio)).toEqual(before);
  await expect(await studio.run()).toHaveText(/^Done in [^.]+(\.\d+ s)?\.$/);
  expect(stored(studio)).toEqual([{ Station: 'Harbour', Bike: 7 }]);
});

test('asks which of two columns of one name is meant', async ({ studio }) => {
  const csv = 'Station,Bikes,Bikes\nHarbour,1,2\n';
  const { dialog } = await nextMonth(studio, csv, 'Two columns have the same name');
  await dialog.getByRole('button', { name: 'Read the one in column C' }).click();
  await expect.poll(() => studio.savedText()).toContain('at: cell B1;');
  await expect(await studio.run()).toContainText('Done');
  expect(stored(studio)).toEqual([{ Station: 'Harbour', Bikes: 2 }]);
});

test('shows why every row was set aside, or writes anyway', async ({ studio, page }) => {
  const title = 'Every row was set aside';
  const { before, dialog } = await nextMonth(studio, 'Station,Bikes\nHarbour,1.5\n', title);
  await dialog.getByRole('button', { name: 'See why, and keep them' }).click();
  await expect(page.getByRole('button', { name: 'Read as decimal' })).toBeVisible();
  expect(stored(studio)).toEqual(before);

  await (await pressRun(studio, title)).getByRole('button', { name: 'Write anyway' }).click();
  await expect(page.getByTestId('run-outcome')).toContainText('Mind the warnings');
  expect(stored(studio)).toEqual([]);
});

test('keeps a loader away from the source: on its block, in its form and at Run', async ({
  studio,
  page,
}) => {
  const into = (file: string) =>
    countsPipeline.replace(/SQLiteLoader[^}]+/, `CSVFileLoader {\n    file: "${file}";\n  `);
  await studio.open(into('counts.csv'), { 'counts.csv': counts });
  await onCanvas(studio).select('Store');
  await expect(studio.pane('Settings')).toContainText(
    'Writing here overwrites "counts.csv", which Source reads.',
  );

  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('dialog', { name: 'first time' }).getByRole('button', { name: 'Run' }).click();
  await page.getByRole('button', { name: 'Save to another file…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  await studio.expectText(into('counts-result.csv'));

  await studio.fill('File', `${studio.folder}/counts.csv`);
  await expect(studio.pane('Settings').getByRole('alert')).toContainText('which Source reads');
  expect(await studio.savedText()).toBe(into('counts-result.csv'));
  expect(studio.read('counts.csv')).toBe(counts);
});
