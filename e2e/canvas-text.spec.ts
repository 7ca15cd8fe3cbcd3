import { onCanvas } from './canvas-gestures.ts';
import { bare, BIKES, bikes, CSV, DATA, SOURCE, STORE, TYPED } from './canvas-pipelines.ts';
import { expect, test } from './studio.ts';

test('follows the text, also while it is broken, and shares the selection', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const text = studio.pane('Text');
  const names = ['Source', 'Csv', 'Typed', 'Store'];
  const pipes = ['Source->Csv', 'Csv->Typed', 'Typed->Store'];
  await studio.open(BIKES, DATA);
  await studio.show('Split');
  await canvas.expectGraph(names, pipes);
  const places = await canvas.places();

  await text.getByText('delimiter').click();
  await canvas.expectSelected('Csv');

  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.insertText('\n  block Export oftype CSVFileLoader { }\n');
  await canvas.expectGraph([...names, 'Export'], pipes);
  await page.keyboard.insertText('  Typed ->');
  await expect(canvas.pane).toContainText('Part of the text cannot be read.');
  await canvas.expectGraph([...names, 'Export'], pipes);
  await expect.poll(() => canvas.places()).toMatchObject(places);

  await page.keyboard.insertText(' Export;\n');
  await canvas.expectGraph([...names, 'Export'], [...pipes, 'Typed->Export']);
  await expect(canvas.pane).not.toContainText('Part of the text cannot be read.');
  await expect.poll(() => canvas.places()).toEqual({ ...places, Export: [268, 312] });

  await text.getByText('delimiter').click();
  await page.keyboard.press('Home');
  await page.keyboard.press('Delete');
  await expect(canvas.block('Csv')).toContainText(/\belimiter/);
  await expect(canvas.block('Csv').getByRole('img', { name: 'Error' })).toBeVisible();
  await expect.poll(() => canvas.places()).toMatchObject(places);
});

test('loses neither fast typing nor the gestures in between', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  await studio.open(`${BIKES}// `, DATA);
  await studio.show('Split');
  await canvas.select('Csv');
  const editor = studio.pane('Text').getByRole('textbox');
  await editor.press('ControlOrMeta+End');

  // Nothing here waits for a gesture to reach the text.
  const words = ['the quick brown', ' fox jumps over', ' the lazy dog'];
  const entries = ['File from the web', 'CSV from the web', 'GTFS timetable'];
  for (const [index, typed] of words.entries()) {
    await canvas.entry(entries[index]!).click();
    await editor.focus();
    await page.keyboard.type(typed);
  }

  const added = [
    bare('Download', 'HttpExtractor'),
    bare('WebCsv', 'CSVExtractor'),
    bare('Timetable', 'GTFSExtractor'),
  ];
  await studio.expectText(
    `${bikes(['Source -> Csv -> Typed -> Store'], SOURCE, CSV, TYPED, STORE, ...added)}// ${words.join('')}`,
  );
});
