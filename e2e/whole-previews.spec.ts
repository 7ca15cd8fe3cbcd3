import { rmSync } from 'node:fs';
import { csvTable, manySales, turnstileExtension } from '../runtime/fixtures/turnstile.ts';
import { onCanvas } from './canvas-gestures.ts';
import { onData } from './data-gestures.ts';
import { expect, test } from './studio.ts';

test('marks a total as partial until all rows are read, and opens the rows behind it', async ({
  studio,
  page,
}) => {
  studio.settings({ extensions: [studio.write('../turnstile.mjs', turnstileExtension)] });
  const hold = studio.write('hold', '');
  await studio.open(
    `pipeline P {
  ${csvTable('Typed', 'sales.csv', { N: 'integer', Shop: 'integer' })}
  Typed -> Sales -> Totals -> Export;
  block Sales oftype Turnstile { }
  block Totals oftype TableGrouper { by: ["Shop"]; totals: { "Sales": count() }; }
  block Export oftype CSVFileLoader { file: "out.csv"; }
}`,
    { 'sales.csv': manySales() },
  );
  const canvas = onCanvas(studio);
  const data = onData(studio);
  const work = data.pane.getByTestId('preview-work');
  const partialCards = studio.pane('Canvas').getByText('Partial', { exact: true });
  await canvas.select('Export');
  await expect(work).toContainText(/^Partial.*Reading all rows for Totals: 6\d,\d+ rows so far/);
  await expect(page.getByTestId('preview-facts')).toHaveText('Partial · 3 rows from a part of the data');
  await expect(partialCards).toHaveCount(2);
  await expect(canvas.pipeLabel('Totals')).toContainText('partial, 3 rows');
  await studio.expectAccessible();
  await work.getByRole('button', { name: 'Stop' }).click();
  await expect(work).toContainText('You stopped the preview of Totals.');
  await work.getByRole('button', { name: 'Start again' }).click();
  await expect(work).toContainText('rows so far');

  const dialog = page.getByRole('dialog', { name: 'Rows behind Totals' });
  const extent = dialog.getByTestId('group-rows-extent');
  await data.pane.getByRole('button', { name: 'Show the rows behind this row' }).nth(1).click();
  await expect(dialog).toContainText('Shop is 1');
  await expect(extent).toContainText('rows in the sample');
  rmSync(hold);
  await expect(extent).toHaveText('1 to 5,000 of 40,000 rows');
  await dialog.getByRole('button', { name: 'Later rows' }).click();
  await expect(extent).toHaveText('5,001 to 10,000 of 40,000 rows');
  await expect(dialog.getByRole('rowheader').first()).toHaveText('15003');
  await studio.expectAccessible();
  await dialog.getByRole('button', { name: 'Close' }).click();

  await data.expectRows([
    ['0', '40000'],
    ['1', '40000'],
    ['2', '39999'],
    ['3', '1'],
  ]);
  await expect(work).toHaveCount(0);
  await expect(partialCards).toHaveCount(0);
  await expect(canvas.pipeLabel('Typed')).toHaveText('Table · 120,000 rows');

  const openings = [
    () => data.cell(4, 2).dblclick(),
    () => page.keyboard.press('Enter'),
    () => data.edit(4, 1, 'Show the rows behind this row'),
  ];
  for (const open of openings) {
    await open();
    await expect(dialog.getByRole('row').nth(1).locator('[data-cell]')).toHaveText([
      '120001',
      'sales.csv',
      '119999',
      '3',
    ]);
    await page.keyboard.press('Escape');
    await expect(dialog).toHaveCount(0);
  }
});
