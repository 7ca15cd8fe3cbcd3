import { onCanvas } from './canvas-gestures.ts';
import { bare, BIKES, bikes, CSV, DATA, SOURCE, STORE, TYPED } from './canvas-pipelines.ts';
import { expect, test } from './studio.ts';

test('adds, renames, switches between and deletes pipelines, and adds definitions', async ({
  studio,
  page,
}) => {
  const canvas = onCanvas(studio);
  await studio.open(BIKES, DATA);

  await canvas.pipelines('Add a pipeline');
  await expect(canvas.pane).toContainText('has no blocks yet');
  await canvas.addBlock('File from the web');
  await canvas.pipelines('Rename the pipeline');
  await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('Cars');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  const cars = `pipeline Cars {\n${bare('Download', 'HttpExtractor')}}\n`;
  await studio.expectText(`${BIKES}\n${cars}`);

  await canvas.pipelines('Bikes');
  await canvas.select('Store');
  await page.keyboard.press('PageDown');
  await canvas.expectGraph(['Download']);
  await canvas.pipelines('Delete the pipeline');
  await canvas.expectGraph(['Source', 'Csv', 'Typed', 'Store']);
  await studio.expectText(BIKES);

  await canvas.palette.getByRole('button', { name: 'Add a definition' }).click();
  await page.getByRole('menuitem', { name: 'Add a type with rules' }).click();
  await studio.expectText(`${BIKES}\nvaluetype NewType oftype decimal {\n  constraints: [];\n}\n`);
  await canvas.select('Store');
  await canvas.entry('NewType · value type').click();
  await canvas.expectSelected();
  await expect(studio.pane('Settings')).toContainText('Delete NewType');
});

test('groups a chain, opens the composite and ungroups it', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const breadcrumb = canvas.pane.getByRole('navigation');
  await studio.open(BIKES, DATA);

  await canvas.select('Csv', 'Typed');
  await page.keyboard.press('ControlOrMeta+g');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name', { exact: true }).fill('BikeTable');
  await dialog.getByRole('checkbox', { name: 'Csv · Separator' }).check();
  await dialog.getByLabel('What to call Separator of Csv').fill('separator');
  await studio.expectAccessible();
  await dialog.getByRole('button', { name: 'Group' }).click();
  await expect(canvas.blocks).toHaveCount(3);
  const grouped = '  block MyBikeTable oftype BikeTable {\n    separator: ";";\n  }\n';
  await studio.expectText(`${bikes(['Source -> MyBikeTable -> Store'], SOURCE, grouped, STORE)}
composite blocktype BikeTable {
  input source oftype File;
  output result oftype Table;

  property separator oftype text;

  source -> Csv -> Typed -> result;

${CSV.replace('";"', 'separator')}
${TYPED}}
`);

  await canvas.block('MyBikeTable').locator('.block-icon').dblclick();
  await canvas.expectGraph(['Csv', 'Typed']);
  await expect(breadcrumb.getByRole('button')).toHaveText(['Bikes', 'BikeTable']);

  await test.step('a composite of the library is read-only', async () => {
    await canvas.menu('Csv', 'Look inside');
    await expect(breadcrumb.getByRole('button')).toHaveText(['Bikes', 'BikeTable', 'CSVFileInterpreter']);
    await expect(breadcrumb).toContainText('Read-only');
    await canvas.blocks.first().click({ button: 'right' });
    await expect(page.getByRole('menuitem')).toHaveText([/^Copy blocks/]);
    await page.keyboard.press('Escape');
    await canvas.entry('Delete rows').click();
    await expect(page.getByText('CSVFileInterpreter is not part of this file')).toBeVisible();
  });

  await breadcrumb.getByRole('button', { name: 'Bikes' }).click();
  await canvas.expectSelected('MyBikeTable');
  await expect(studio.pane('Settings').getByRole('button', { name: 'Look inside' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Shift+g');
  await studio.expectText(bikes(['Source -> Csv -> Typed -> Store'], SOURCE, CSV, TYPED, STORE));
});
