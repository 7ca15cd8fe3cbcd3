import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline, onData } from './data-gestures.ts';
import { expect, test } from './studio.ts';

test('reorders, adds and removes columns, and changes just those lines', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Typed');
  await studio.expectAccessible();
  const withColumns = (...lines) =>
    countsPipeline.replace(/( {6}".*\n)+/, lines.map((line) => `      ${line},\n`).join(''));

  await page.getByRole('button', { name: 'Add Note' }).click();
  await studio.expectText(
    withColumns('"Station" oftype text', '"Bikes" oftype integer', '"Note" oftype text'),
  );
  await studio.field('Move column 3').press('ArrowUp');
  await studio.expectText(
    withColumns('"Station" oftype text', '"Note" oftype text', '"Bikes" oftype integer'),
  );
  await studio.field('Move column 1').dragTo(studio.field('Move column 3'));
  await studio.expectText(
    withColumns('"Note" oftype text', '"Bikes" oftype integer', '"Station" oftype text'),
  );
  await studio.field('Remove column 1').click();
  await studio.expectText(withColumns('"Bikes" oftype integer', '"Station" oftype text'));
});

test('keeps a refused text in its field, with the reason', async ({ studio }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Store');
  await studio.fill('Table name', `"""it's""" both`);
  await expect(studio.pane('Settings').getByRole('alert')).toContainText('three " in a row');
  await expect(studio.field('Table name')).toHaveValue(`"""it's""" both`);
  await studio.field('Table name').fill('*/ "quoted" \\ 🚲');
  // Saving takes along what is still being typed.
  await studio.expectText(countsPipeline.replace('"counts";', () => String.raw`'*/ "quoted" \\ 🚲';`));
  await studio.fill('Name', 'Typed');
  await expect(studio.pane('Settings').getByRole('alert')).toContainText('Typed');
});

test('takes rows as a spreadsheet user writes them', async ({ studio }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Csv');
  await onCanvas(studio).dropBlock('Delete rows', onCanvas(studio).pipe('Csv', 'Typed'));
  await studio.fill('Rows', 'second');
  await expect(studio.pane('Settings').getByRole('alert')).toContainText('no place in a sheet');
  await studio.fill('Rows', '2-3, 5');
  await onData(studio).expectRows([
    ['Station', 'Bikes', 'Note'],
    ['Bridge', 'n/a', '<b>broken</b>'],
  ]);
  expect(await studio.savedText()).toContain('delete: [row 2, row 3, row 5];');
});

test('suggests a parameter for a password', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Typed');
  await onCanvas(studio).addBlock('PostgreSQL');
  await page.getByRole('button', { name: 'Ask for it at each run instead' }).click();
  await expect.poll(() => studio.savedText()).toContain('password: requires PASSWORD;');
  await studio.expectAccessible();
});

test('makes a type with rules and no syntax, and shows where it is used', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  const form = studio.pane('Settings');
  await studio.command('Add a type with rules');
  await expect(studio.field('Name')).toHaveValue('NewType');
  await studio.fill('Name', 'Count');
  await expect(form.getByRole('button', { name: 'Delete Count' })).toBeVisible();
  await form.getByLabel('Based on').selectOption('Integer');
  await expect(form.getByLabel('Based on')).toHaveValue('integer');
  await form.getByRole('button', { name: 'Add a rule' }).click();
  await studio.fill('To', '20');
  await studio.expectAccessible();

  await onCanvas(studio).select('Typed');
  await studio.field('Type of Bikes').selectOption('Count');
  await onData(studio).expectRows([['Harbour', '12']]);
  await studio.expectText(`${countsPipeline.replace('oftype integer', 'oftype Count')}
valuetype Count oftype integer {
  constraints: [CountRule];
}

constraint CountRule on integer: value >= 0 and value <= 20;
`);

  await studio.tab('Set aside');
  await page
    .getByRole('button', { name: /CountRule/ })
    .last()
    .click();
  await page.getByRole('button', { name: 'Change the rule' }).click();
  await studio.fill('To', '');
  await expect(studio.pane('Results').getByRole('list', { name: 'Reasons' })).toContainText(/1 .*CountRule/);
  await form.getByRole('button', { name: 'Count', exact: true }).click();
  await form.getByRole('button', { name: 'Typed' }).click();
  await studio.tab('Data');
  await onData(studio).expectRows([
    ['Harbour', '12'],
    ['Campus', '30'],
  ]);
});

test('tries a pattern out, and outlives one that runs away', async ({ studio }) => {
  await studio.open('constraint Code oftype RegexConstraint { regex: /^[A-Z]+/; }\n');
  await studio.pane('Blocks').getByRole('button', { name: /^Code/ }).click();
  await studio.field('Try it on a text').fill('AB12');
  await expect(studio.pane('Settings')).toContainText('It matches: “AB”.');
  await studio.fill('Pattern', '^(a+)+$');
  await studio.field('Try it on a text').fill(`${'a'.repeat(60)}!`);
  await expect(studio.pane('Settings')).toContainText('takes too long');
  await studio.expectText('constraint Code oftype RegexConstraint { regex: /^(a+)+$/; }\n');
});

test('edits a transform in its form', async ({ studio }) => {
  await studio.open('');
  await studio.command('Add a calculation');
  await studio.fill('Name of input 1', 'bikes');
  await studio.fill('Add an input', 'hours');
  await studio.fill('Formula', 'bikes / hours');
  await studio.expectText(`transform NewCalculation {
  from bikes oftype decimal;
  from hours oftype decimal;
  to result oftype decimal;

  result: bikes / hours;
}
`);
  await studio.expectAccessible();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`fits 1280 × 720 and passes axe in the ${colorScheme} theme`, async ({ studio, page }) => {
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.emulateMedia({ colorScheme });
    await studio.openExample();
    await studio.show('Split');
    await onCanvas(studio).select('Harmed');
    await expect(onData(studio).cell(1, 1)).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    for (const name of ['Run', 'Undo', 'Edit the data'])
      await expect(page.getByRole('button', { name, exact: true })).toBeInViewport({ ratio: 1 });
    await studio.expectAccessible();
    await page.keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('dialog', { name: 'Commands' })).toBeVisible();
    await studio.expectAccessible();
  });
}
