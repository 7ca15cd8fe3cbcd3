import { onCanvas } from './canvas-gestures.ts';
import { bare, BIKES, bikes, CSV, DATA, SOURCE, STORE, TYPED } from './canvas-pipelines.ts';
import { expect, test } from './studio.ts';

test('connects what fits, says why not, and offers what goes in between', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const offer = canvas.pane.getByRole('alert');
  await studio.open(bikes([], SOURCE, TYPED, STORE), DATA);

  await test.step('the ports that fit light up', async () => {
    await canvas.hold(canvas.port('Typed', 'output'), canvas.block('Source'));
    await expect(canvas.pane.locator('.port.lit')).toHaveCount(1);
    await expect(canvas.port('Store', 'input')).toHaveClass(/lit/);
    await expect(canvas.pane).toContainText('Source starts the pipeline, so nothing can go into it.');
    await page.mouse.up();
    await expect(offer).toHaveText('Source starts the pipeline, so nothing can go into it.');
  });

  await canvas.connect('Typed', 'Store');
  await studio.expectText(bikes(['Typed -> Store'], SOURCE, TYPED, STORE));

  await canvas.drawPipe('Source', 'Typed');
  await expect(offer).toContainText('Source gives a file, but Typed needs a sheet.');
  await expect(offer.getByRole('button', { name: 'Insert Read as Excel → Pick a sheet' })).toBeVisible();
  await offer.getByRole('button', { name: 'Insert Read as CSV' }).click();
  const csv = bare('Csv', 'CSVFileInterpreter');
  await studio.expectText(bikes(['Source -> Csv -> Typed -> Store'], SOURCE, csv, TYPED, STORE));
  await page.keyboard.press('ControlOrMeta+z');
  await studio.expectText(bikes(['Typed -> Store'], SOURCE, TYPED, STORE));

  await test.step('let go on the empty canvas, a pipe asks for a block that fits', async () => {
    await canvas.drag(canvas.port('Typed', 'output'), await canvas.spot(0.8, 0.7));
    const offered = page.getByRole('option').locator('.title');
    await expect(offered).toContainText([
      'Calculate a column',
      'Filter rows',
      'SQLite file',
      'CSV file',
      'PostgreSQL',
    ]);
    await expect(offered.filter({ hasText: /Make a table|Read as|Delete rows/ })).toHaveCount(0);
    await canvas.choose('CSV file');
    await studio.expectText(
      bikes(['Typed -> Store', 'Typed -> Export'], SOURCE, TYPED, STORE, bare('Export', 'CSVFileLoader')),
    );
  });
});

test('reconnects and disconnects', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const blocks = [
    SOURCE,
    CSV,
    TYPED,
    STORE,
    bare('Export', 'CSVFileLoader'),
    TYPED.replace('Typed', 'Other'),
  ];
  const piped = (...pipes: string[]) => bikes(pipes, ...blocks);
  await studio.open(piped('Source -> Csv -> Typed -> Store'), DATA);

  await canvas.drag(canvas.pipeEnd('Typed', 'Store', 'target'), canvas.block('Export'));
  await studio.expectText(piped('Source -> Csv -> Typed -> Export'));

  await canvas.drag(canvas.pipeEnd('Typed', 'Export', 'target'), await canvas.spot(0.9, 0.8));
  await studio.expectText(piped('Source -> Csv -> Typed'));
  await page.keyboard.press('ControlOrMeta+z');
  await expect(canvas.pipe('Typed', 'Export')).toBeAttached();

  await canvas.drawPipe('Other', 'Export');
  await canvas.pane.getByRole('button', { name: 'Take it from Other instead' }).click();
  await studio.expectText(piped('Source -> Csv -> Typed', 'Other -> Export'));

  await canvas.selectPipe('Csv', 'Typed');
  await page.keyboard.press('Delete');
  await studio.expectText(piped('Source -> Csv', 'Other -> Export'));
});

test('does it all by keyboard', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await studio.open(BIKES, DATA);
  await canvas.pane.getByRole('button', { name: 'More for the canvas' }).focus();
  await press('Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown');
  await canvas.expectSelected('Typed');

  await press('d');
  await studio.expectText(bikes(['Source -> Csv', 'Typed -> Store'], SOURCE, CSV, TYPED, STORE));
  await press('ArrowUp', 'c');
  await canvas.choose('Typed');
  await studio.expectText(BIKES);

  await press('a');
  await canvas.choose('Delete rows');
  await canvas.expectSelected('DeleteRows');
  await press('ArrowDown', 'b');
  await canvas.choose('CSV file');
  await studio.expectText(
    bikes(
      ['Source -> Csv -> DeleteRows -> Typed -> Store', 'Typed -> Export'],
      SOURCE,
      CSV,
      bare('DeleteRows', 'RowDeleter'),
      TYPED,
      STORE,
      bare('Export', 'CSVFileLoader'),
    ),
  );

  await press('Shift+F10');
  await expect(page.getByRole('menuitem', { name: 'Duplicate' })).toBeVisible();
  await studio.expectAccessible();
  await page.getByRole('menuitem', { name: 'Delete' }).press('Enter');
  await expect(canvas.block('Export')).toHaveCount(0);

  await press('ControlOrMeta+f');
  await canvas.choose('DeleteRows');
  await press('Shift+ArrowUp');
  await canvas.expectSelected('Csv', 'DeleteRows');
  await press('ArrowDown', 'Delete');
  await studio.expectText(BIKES);

  await press('ControlOrMeta+a', 'Delete');
  await expect(canvas.pane).toContainText('Bikes has no blocks yet');
});
