import { onCanvas } from './canvas-gestures.ts';
import { bare, BIKES, bikes, CSV, DATA, SOURCE, STORE, TYPED } from './canvas-pipelines.ts';
import { expect, test } from './studio.ts';

const ROWS = bare('DeleteRows', 'RowDeleter');

test('builds a chain from an empty file, by palette, port and keyboard', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await studio.open('');
  await expect(canvas.pane).toContainText('Nothing here yet');
  await studio.expectAccessible();

  await canvas.addBlock('File on this computer');
  await expect(canvas.block('Source')).toContainText('Needs setup');
  await canvas.addBlock('Read as CSV');

  await test.step('the + under a block lists just the blocks that fit', async () => {
    await canvas.port('Csv', 'output').locator('.port-dot').click();
    await expect(page.getByRole('option').locator('.title')).toHaveText([
      'Delete rows',
      'Delete columns',
      'Keep a range',
      'Write into cells',
      'Make a table',
    ]);
    await studio.expectAccessible();
    await canvas.choose('Make a table');
    await canvas.expectSelected('MakeTable');
  });

  await test.step('the search finds advanced blocks too, and Enter adds the first', async () => {
    await expect(canvas.entry('Tidy DOIs')).toHaveCount(0);
    await canvas.palette.getByRole('searchbox').fill('doi');
    await expect(canvas.entry('Tidy DOIs')).toBeVisible();
    await canvas.palette.getByRole('searchbox').fill('sqlite');
    await page.keyboard.press('Enter');
    await canvas.expectSelected('Store');
  });

  await canvas.addBlock('CSV file');
  await studio.expectText(
    bikes(
      ['Source -> Csv -> MakeTable -> Store', 'MakeTable -> Export'],
      bare('Source', 'LocalFileExtractor'),
      bare('Csv', 'CSVFileInterpreter'),
      bare('MakeTable', 'TableInterpreter'),
      bare('Store', 'SQLiteLoader'),
      bare('Export', 'CSVFileLoader'),
    ).replace('Bikes', 'Pipeline'),
  );

  for (let step = 0; step < 5; step++) await page.keyboard.press('ControlOrMeta+z');
  await studio.expectText('');
});

test('drops blocks on the canvas and on pipes, and deletes them', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await studio.open(BIKES, DATA);
  await canvas.expectGraph(['Source', 'Csv', 'Typed', 'Store']);
  const places = await canvas.places();
  const withRows = bikes(['Source -> Csv -> DeleteRows -> Typed -> Store'], SOURCE, CSV, ROWS, TYPED, STORE);

  await test.step('on a pipe that it fits: only the blocks behind it slide', async () => {
    await canvas.dropBlock('Delete rows', canvas.pipe('Csv', 'Typed'));
    await studio.expectText(withRows);
    await expect
      .poll(() => canvas.places())
      .toEqual({
        ...places,
        DeleteRows: [0, 208],
        Typed: [0, 312],
        Store: [0, 416],
      });
  });

  await test.step('deleting it joins its neighbours', async () => {
    await canvas.remove('DeleteRows');
    await studio.expectText(BIKES);
    await expect.poll(() => canvas.places()).toEqual(places);
  });

  await test.step('on a pipe that it does not fit', async () => {
    await canvas.drag(canvas.entry('Delete rows'), canvas.pipe('Source', 'Csv'));
    await expect(canvas.pane.getByRole('alert')).toHaveText(
      'This pipe carries a file, but “Delete rows” takes a sheet and gives a sheet.',
    );
    await page.keyboard.press('Escape');
    await expect(canvas.pane.getByRole('alert')).toHaveCount(0);
  });

  await test.step('on the empty canvas it stays where it is dropped, until it is dragged onto a pipe', async () => {
    const spot = await canvas.spot(0.82, 0.3);
    await canvas.dropBlock('Delete rows', spot);
    const middle = await canvas.middleOf(canvas.block('DeleteRows'));
    expect(Math.hypot(middle.x - spot.x, middle.y - spot.y)).toBeLessThan(3);
    await expect.poll(() => canvas.places()).toMatchObject(places);
    await studio.expectText(bikes(['Source -> Csv -> Typed -> Store'], SOURCE, CSV, TYPED, STORE, ROWS));
    await canvas.drag(canvas.block('DeleteRows'), canvas.pipe('Csv', 'Typed'));
    await studio.expectText(
      bikes(['Source -> Csv -> DeleteRows -> Typed -> Store'], SOURCE, CSV, TYPED, STORE, ROWS),
    );
  });

  await test.step('a frame selects many, which go as one step', async () => {
    const [from, to] = [
      await canvas.middleOf(canvas.block('Csv')),
      await canvas.middleOf(canvas.block('DeleteRows')),
    ];
    await page.keyboard.down('Shift');
    await canvas.drag({ x: from.x - 200, y: from.y }, to);
    await page.keyboard.up('Shift');
    await canvas.expectSelected('Csv', 'DeleteRows');
    await canvas.menu('Csv', 'Delete');
    await studio.expectText(bikes(['Typed -> Store'], SOURCE, TYPED, STORE));
    await page.keyboard.press('ControlOrMeta+z');
    await canvas.expectGraph(['Source', 'Csv', 'DeleteRows', 'Typed', 'Store']);
  });
});

test('renames a block and edits its note in place', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await studio.open(BIKES, DATA);
  await canvas.select('Csv');
  const places = await canvas.places();

  await page.keyboard.press('F2');
  await page.keyboard.type('Typed');
  await page.keyboard.press('Enter');
  await expect(canvas.block('Csv').getByRole('alert')).toContainText('Typed');
  await page.keyboard.press('Escape');
  await studio.expectText(BIKES);

  await canvas.rename('Csv', 'Cells');
  const renamed = BIKES.replaceAll('Csv', 'Cells');
  await studio.expectText(renamed);
  await canvas.expectSelected('Cells');
  await expect.poll(() => canvas.places()).toEqual({ ...places, Csv: undefined, Cells: places.Csv });

  await canvas.menu('Cells', 'Edit the note');
  await canvas.pane.getByLabel('Note of Cells').pressSequentially('<b>Semicolons</b>');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('since May');
  await page.keyboard.press('Enter');
  await studio.expectText(renamed.replace('  block Cells', '  // <b>Semicolons</b>\n  // since May\n$&'));

  await canvas.block('Cells').getByText('<b>Semicolons</b>').dblclick();
  await canvas.pane.getByLabel('Note of Cells').fill('');
  await canvas.select('Source');
  await studio.expectText(renamed);
});

test('copies, cuts, pastes and duplicates through the clipboard, as text', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const count = `\nvaluetype Count oftype integer {\n  constraints: [];\n}\n`;
  const typed = TYPED.replace('integer', 'Count');
  const start = bikes(['Source -> Csv -> Typed -> Store'], SOURCE, CSV, typed, STORE) + count;
  await studio.open(start, DATA);

  await canvas.select('Csv', 'Typed');
  await page.keyboard.press('ControlOrMeta+c');
  await expect(page.getByText('Copied 2 blocks as text.')).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe(bikes(['Csv -> Typed'], CSV, typed) + count);

  const twice =
    bikes(
      ['Source -> Csv -> Typed -> Store', 'Csv2 -> Typed2'],
      SOURCE,
      CSV,
      typed,
      STORE,
      CSV.replace('Csv', 'Csv2'),
      typed.replace('Typed', 'Typed2'),
    ) + count;
  await page.keyboard.press('ControlOrMeta+v');
  await canvas.expectSelected('Csv2', 'Typed2');
  await studio.expectText(twice);

  await page.keyboard.press('ControlOrMeta+x');
  await studio.expectText(start);

  await canvas.select('Csv', 'Typed');
  await page.keyboard.press('ControlOrMeta+d');
  await studio.expectText(twice);

  await test.step('into an empty file, with the type that the blocks need', async () => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), copied);
    studio.write('pipeline.jv', '');
    await page.reload();
    await expect(canvas.pane).toContainText('Nothing here yet');
    await studio.command('Paste blocks');
    await studio.expectText(copied);
  });
});
