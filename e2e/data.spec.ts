import { onCanvas } from './canvas-gestures.ts';
import { counts, countsPipeline, onData } from './data-gestures.ts';
import { pick } from './file-gestures.ts';
import { addLag } from './lag.ts';
import { expect, test } from './studio.ts';

test('follows a row that was set aside from its count to its cure', async ({ studio, page }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  const data = onData(studio);
  await onCanvas(studio).pipeLabel('Typed').getByText('1 set aside').click();
  await expect(data.pane.getByRole('rowheader')).toHaveText('4');
  await expect(data.pane.locator('.marked')).toHaveText('n/a');
  await expect(data.pane.getByRole('gridcell').last()).toHaveText('<b>broken</b>');
  await studio.expectAccessible();

  await page.getByRole('button', { name: 'Keep as empty' }).click();
  await studio.expectText(countsPipeline.replace('    ];\n', '    ];\n    emptyValues: ["n/a"];\n'));
  await studio.tab('Data');
  await data.expectRows([
    ['Harbour', '12'],
    ['Campus', '30'],
    ['Bridge', 'NULL'],
    ['Park', '-2'],
  ]);
  await expect(data.cell(0, 2)).toContainText('-2 to 30 · 1 empty');

  await page
    .getByRole('status')
    .filter({ hasText: 'now runs only in Jayvee Studio' })
    .getByRole('button', { name: 'Undo' })
    .click();
  await studio.tab('Set aside');
  await page.getByRole('button', { name: 'Read as text' }).click();
  await studio.expectText(countsPipeline.replace('integer', 'text'));
});

test('exports rows set aside with their formulas neutralised @browser', async ({ studio, page }) => {
  // The count is there before the rows are.
  await addLag(page.context(), 500);
  await studio.open(countsPipeline, { 'counts.csv': counts.replace('n/a', '=HYPERLINK(1)') });
  await onCanvas(studio).select('Typed');
  for (const [button, file] of [
    ['Export…', 'preview.csv'],
    ['Export all…', 'run.csv'],
  ] as const) {
    await studio.tab('Set aside');
    await page.getByRole('button', { name: button }).click();
    await pick(studio, file);
    await expect(page.getByText(`Saved ${file}.`)).toBeVisible();
    expect(studio.read(file)).toContain(",'=HYPERLINK(1)");
    await studio.run();
  }
});

test('edits a sheet on the data, each edit as one step', async ({ studio, page }) => {
  await studio.open(countsPipeline, {
    'counts.csv': 'Made-up counts\nStation,Sensor,Bikes\nHarbour,a,12\nCampus,b,3O\nTest,c,0\nSum,,42\n',
  });
  const data = onData(studio);
  await onCanvas(studio).select('Csv');

  await data.edit(2, 1, 'Make this row the header');
  await expect(data.cell(1, 1)).toHaveText('Station');
  await data.edit(4, 0, 'Delete this row');
  await expect(data.cell(4, 1)).toHaveText('Sum');
  await data.edit(0, 2, 'Delete this column');
  await data.expectRows([
    ['Station', 'Bikes'],
    ['Harbour', '12'],
    ['Campus', '3O'],
    ['Sum', '42'],
  ]);

  await data.cell(1, 0).click();
  await data.cell(3, 0).click({ modifiers: ['Shift'] });
  await page.getByRole('button', { name: 'Edit the data' }).click();
  await studio.expectAccessible();
  await page.getByRole('menuitem', { name: 'Keep only this range' }).click();
  await data.expectRows([
    ['Station', 'Bikes'],
    ['Harbour', '12'],
    ['Campus', '3O'],
  ]);

  await data.cell(3, 2).dblclick();
  await page.getByLabel('New text').fill('30');
  await page.keyboard.press('Enter');
  await expect(data.cell(3, 2)).toHaveText('30');
  await data.edit(1, 1, 'Rename the header');
  await page.getByLabel('New name').fill('Place');
  await page.keyboard.press('Enter');
  await expect(data.cell(1, 1)).toHaveText('Place');

  await studio.expectText(
    countsPipeline
      .replace('Csv ->', 'Csv -> DeleteRows -> DeleteColumns -> KeepRange -> WriteCells -> WriteCells2 ->')
      .replace('"Station"', '"Place"')
      .replace(
        '  block Typed',
        `  block DeleteRows oftype RowDeleter {
    delete: [row 1, row 5];
  }

  block DeleteColumns oftype ColumnDeleter {
    delete: [column B];
  }

  block KeepRange oftype CellRangeSelector {
    select: range A1:*3;
  }

  block WriteCells oftype CellWriter {
    at: cell B3;
    write: ["30"];
  }

  block WriteCells2 oftype CellWriter {
    at: cell A1;
    write: ["Place"];
  }

  block Typed`,
      ),
  );
  await studio.run();
  expect(studio.rows('counts.sqlite', 'select * from counts')).toEqual([
    { Place: 'Harbour', Bikes: 12 },
    { Place: 'Campus', Bikes: 30 },
  ]);
  for (let step = 0; step < 6; step++) await page.getByRole('button', { name: 'Undo' }).click();
  await studio.expectText(countsPipeline);
});

test('edits a table on the data, each edit as one step', async ({ studio, page }) => {
  const text = countsPipeline.replace('integer,\n', 'integer,\n      "Note" oftype text,\n');
  await studio.open(text, { 'counts.csv': `${counts}St. Mary,7,\n` });
  const data = onData(studio);
  const dialog = page.getByRole('dialog');
  await onCanvas(studio).select('Typed');

  await page.getByRole('button', { name: 'change the column Bikes' }).click();
  await page.getByRole('menuitem', { name: 'Read as Decimal' }).click();
  await expect(data.cell(0, 2)).toContainText('Decimal');
  await data.edit(0, 3, 'Leave this column out');
  await data.expectRows([
    ['Harbour', '12'],
    ['Campus', '30'],
    ['Park', '-2'],
    ['St. Mary', '7'],
  ]);

  await data.edit(0, 2, 'Keep only rows in a range');
  await dialog.getByLabel('From').fill('0');
  await dialog.getByRole('button', { name: 'Keep these rows' }).click();
  await data.expectRows([
    ['Harbour', '12'],
    ['Campus', '30'],
    ['St. Mary', '7'],
  ]);

  await data.edit(1, 1, 'Keep only rows with these values');
  await dialog.getByRole('checkbox', { name: 'St. Mary' }).check();
  await studio.expectAccessible();
  await dialog.getByRole('button', { name: 'Keep these rows' }).click();
  await data.expectRows([
    ['Harbour', '12'],
    ['St. Mary', '7'],
  ]);

  await data.edit(0, 1, 'Replace text');
  await dialog.getByLabel('Find').fill('.');
  await dialog.getByLabel('Replace with').fill('$&');
  await page.keyboard.press('Enter');
  await data.expectRows([
    ['Harbour', '12'],
    ['St$& Mary', '7'],
  ]);
  await data.edit(0, 1, 'Make it upper case');
  await data.expectRows([
    ['HARBOUR', '12'],
    ['ST$& MARY', '7'],
  ]);
  await data.edit(0, 1, 'Make it lower case');
  await data.expectRows([
    ['harbour', '12'],
    ['st$& mary', '7'],
  ]);

  await data.edit(0, 2, 'Calculate a new column');
  await dialog.getByLabel('Name of the new column').fill('Wheels');
  await dialog.getByLabel('Formula').fill('Bikes * 2');
  await expect(dialog).toContainText('24 · 14');
  await studio.expectAccessible();
  await dialog.getByRole('button', { name: 'Add the column' }).click();
  await data.expectRows([
    ['harbour', '12', '24'],
    ['st$& mary', '7', '14'],
  ]);

  const edited = await studio.savedText();
  expect(edited).toContain(
    'Typed -> ReplaceInStation -> UpperCaseStation -> LowerCaseStation -> CalculateWheels -> Store;',
  );
  expect(edited).toContain('allowlist: ["Harbour", "St. Mary"];');
  await studio.run();
  expect(studio.rows('counts.sqlite', 'select * from counts')).toEqual([
    { Station: 'harbour', Bikes: 12, Wheels: 24 },
    { Station: 'st$& mary', Bikes: 7, Wheels: 14 },
  ]);
  for (let step = 0; step < 8; step++) await page.getByRole('button', { name: 'Undo' }).click();
  await studio.expectText(text);
});

test('draws only what is in sight of a wide, long sheet, and searches, copies and resizes', async ({
  studio,
  page,
}) => {
  const row = (line) =>
    Array.from({ length: 200 }, (_, column) =>
      line === 7 && column === 1 ? '=1+1' : `r${line}c${column}`,
    ).join(',');
  await studio.open(countsPipeline, {
    'counts.csv': Array.from({ length: 300 }, (_, line) => row(line)).join('\n'),
  });
  const data = onData(studio);
  await onCanvas(studio).select('Csv');
  await data.cell(1, 1).click();
  expect(await data.pane.getByRole('gridcell').count()).toBeLessThan(400);
  await page.keyboard.press('Control+End');
  await expect(data.cell(300, 200)).toHaveText('r299c199');
  await page.keyboard.press('Control+Home');

  await page.getByLabel('Search the data').fill('R7C0');
  await expect(data.pane.getByRole('rowheader')).toHaveText('8');
  await data.cell(1, 1).click();
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("r7c0\t'=1+1");

  const before = (await data.cell(0, 1).boundingBox())!;
  await onCanvas(studio).drag(
    { x: before.x + before.width - 3, y: before.y + 9 },
    { x: before.x + before.width + 57, y: before.y + 9 },
  );
  await expect.poll(async () => (await data.cell(1, 1).boundingBox())!.width).toBe(before.width + 60);
});

test('follows a data file that another program changes', async ({ studio }) => {
  await studio.open(countsPipeline, { 'counts.csv': counts });
  await onCanvas(studio).select('Store');
  await onData(studio).expectRows([
    ['Harbour', '12'],
    ['Campus', '30'],
    ['Park', '-2'],
  ]);
  studio.write('counts.csv', 'Station,Bikes\nNew,1\n');
  await onData(studio).expectRows([['New', '1']]);
});
