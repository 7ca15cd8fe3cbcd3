import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline, onData } from './data-gestures.ts';
import { expect, test } from './studio.ts';

/** The pipeline of counts, with these blocks ahead of its loader. */
const withBlocks = (chain: string, blocks: string) =>
  countsPipeline
    .replace('-> Store', `-> ${chain} -> Store`)
    .replace('  block Store', `${blocks}\n  block Store`);

test('lets a calculation outgrow Jayvee under the user’s hands, and says so', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  const form = studio.pane('Settings');
  const messages = page.getByRole('status', { name: 'Messages' });
  await onCanvas(studio).select('Typed');
  await onCanvas(studio).addBlock('Calculate a column');
  await studio.fill('Formula', 'Bikes * 2');
  await expect(page.getByRole('banner')).toContainText('Also runs on Jayvee 0.6.4');

  // The pause hands the formula over. What was typed stays under the cursor.
  await studio.field('Formula').fill('IF(Bikes <> 12; 1; 0) ');
  await expect(messages).toContainText('now runs only in Jayvee Studio');
  await page.keyboard.type('* 5');
  await expect(studio.field('Formula')).toHaveValue('IF(Bikes <> 12; 1; 0) * 5');
  await studio.fill('Result column', 'Score');

  await form.getByRole('button', { name: 'Calculate more columns here' }).click();
  await form.getByRole('button', { name: 'Add another column' }).click();
  await expect(studio.field('Name of column 2')).toBeFocused();
  await studio.fill('Name of column 2', 'Score');
  await expect(form.getByRole('alert')).toContainText('“Score” is in the list already');
  await studio.fill('Name of column 2', 'Code');
  await expect(form).toContainText('The last line is saved once it has a formula.');
  await form.getByText('Functions and columns').last().click();
  await form.getByLabel('Search functions and columns').fill('left');
  await studio.expectAccessible();
  await form.getByRole('button', { name: /^left\(/ }).click();
  await page.keyboard.type('sta');
  await page.keyboard.press('Enter');
  await page.keyboard.type('; 2');
  await page.keyboard.press('Enter');
  await onData(studio).expectRows([
    ['Harbour', '12', '0', 'Ha'],
    ['Campus', '30', '5', 'Ca'],
    ['Park', '-2', '5', 'Pa'],
  ]);
  await studio.field('Move column 2').press('ArrowUp');
  await studio.expectText(
    withBlocks(
      'Calculate',
      `  block Calculate oftype ColumnCalculator {
    columns: { "Code": left(\`Station\`, 2), "Score": if(\`Bikes\` != 12, 1, 0) * 5 };
  }
`,
    ),
  );
});

test('renames, filters and chooses columns, and carries a new name on', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  const canvas = onCanvas(studio);
  const form = studio.pane('Settings');
  await canvas.select('Typed');
  await canvas.addBlock('Rename columns');
  await studio.field('Column 1').selectOption('Bikes');
  await studio.fill('New names: column 1', 'Count');
  await studio.expectAccessible();

  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('exclude');
  await page.getByRole('option', { name: 'Add the block “Filter rows”' }).click();
  await studio.fill('Keep the rows where', 'Count > 0');
  await expect(canvas.pipeLabel('Filter')).toHaveText('Table · 2 rows 1 left out');

  await canvas.addBlock('Choose columns');
  await form.getByRole('checkbox', { name: 'Count' }).check();
  await form.getByRole('checkbox', { name: 'Station' }).press('Space');
  await studio.expectAccessible();

  await canvas.select('Rename');
  await studio.fill('New names: column 1', 'Bikes seen');
  await page.getByRole('button', { name: 'Rename it there too' }).click();
  await canvas.select('Choose');
  await onData(studio).expectRows([
    ['12', 'Harbour'],
    ['30', 'Campus'],
  ]);
  await studio.expectText(
    withBlocks(
      'Rename -> Filter -> Choose',
      `  block Rename oftype ColumnRenamer {
    names: { "Bikes": "Bikes seen" };
  }

  block Filter oftype RowFilter {
    keep: \`Bikes seen\` > 0;
  }

  block Choose oftype ColumnSelector {
    columns: ["Bikes seen", "Station"];
  }
`,
    ),
  );
});
