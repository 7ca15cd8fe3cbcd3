import { onCanvas } from './canvas-gestures.ts';
import { expect, test } from './studio.ts';
import { inText } from './text-gestures.ts';

const bikes = `pipeline Bikes {
  Source -> Csv -> Typed;

  // The <img src=x> city's **weekly** file.
  block Source oftype LocalFileExtractor {
    filePath: "bikes.csv";
  }

  block Csv oftype CSVFileInterpreter { }

  block Typed oftype TableInterpreter {
    columns: [
      "Bikes" oftype integer,
    ];
  }
}
`;
const data = { 'bikes.csv': 'Bikes\n3\n4\n' };

test('the canvas follows a typed block and pipe, broken text, and its mending', async ({ studio, page }) => {
  const [text, canvas] = [inText(studio), onCanvas(studio)];
  await studio.open(bikes, data);
  await studio.show('Split');

  await text.newLineAfter('CSVFileInterpreter');
  await page.keyboard.type('block Excel oftype XLSXInterpreter { }');
  const blocks = ['Source', 'Csv', 'Typed', 'Excel'];
  await canvas.expectGraph(blocks, ['Source->Csv', 'Csv->Typed']);
  await canvas.expectSelected('Excel');

  await text.newLineAfter('Typed;');
  await page.keyboard.type('Source -> Excel;');
  const pipes = ['Source->Csv', 'Csv->Typed', 'Source->Excel'];
  await canvas.expectGraph(blocks, pipes);

  await text.clickOn('filePath');
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Backspace');
  await expect(text.errors.first()).toBeVisible();
  await expect(canvas.block('Source')).toContainText('never closed');
  await canvas.expectGraph(blocks, pipes);

  await page.keyboard.insertText('";');
  await expect(text.errors).toHaveCount(0);
  await expect(canvas.block('Source')).not.toContainText('never closed');
  await canvas.expectGraph(blocks, pipes);
  await studio.expectText(
    bikes
      .replace('Typed;', 'Typed;\n  Source -> Excel;')
      .replace('CSVFileInterpreter { }', 'CSVFileInterpreter { }\n  block Excel oftype XLSXInterpreter { }'),
  );
});

test('completion writes a function and a column into a formula', async ({ studio, page }) => {
  const text = inText(studio);
  const filtered = (formula: string) =>
    bikes
      .replace('"Bikes" oftype', '"Bikes (all)" oftype')
      .replace('Typed;', `Typed -> Few;\n  block Few oftype RowFilter {\n    keep: // small${formula}\n  }`);
  await studio.open(filtered(''), data);
  await studio.show('Text');

  await text.newLineAfter('// small');
  await page.keyboard.type('leas');
  await text.accept('least');
  await page.keyboard.type('`Bikes (');
  await text.accept('`Bikes (all)`');
  await page.keyboard.type(', 9) < 4;');
  await studio.expectText(filtered('\n    least(`Bikes (all)`, 9) < 4;'));
});

test('completion writes a block and its pipe with the tabs and CRLF of the file', async ({
  studio,
  page,
}) => {
  const asOnWindows = (source: string) => source.replaceAll('\n', '\r\n').replaceAll('  ', '\t');
  const text = inText(studio);
  await studio.open(asOnWindows(bikes), data);
  await studio.show('Text');

  await text.newLineAfter('CSVFileInterpreter');
  await page.keyboard.type('block Store oftype SQLi');
  await expect(text.pane.getByText('Saves the table in a SQLite database')).toBeVisible();
  await studio.expectAccessible();
  await text.accept('SQLiteLoader');
  await page.keyboard.type('bikes');
  await page.keyboard.press('Tab');
  await page.keyboard.type('bikes.sqlite');
  await page.keyboard.press('Tab');

  await text.newLineAfter('Typed;');
  await page.keyboard.type('Typed -> ');
  await expect(text.suggestions).toHaveText(['Store']);
  await text.accept('Store');
  await page.keyboard.type(';');
  await studio.expectText(
    asOnWindows(
      bikes
        .replace('Typed;', 'Typed;\n  Typed -> Store;')
        .replace(
          'CSVFileInterpreter { }',
          '$&\n  block Store oftype SQLiteLoader {\n    table: "bikes";\n    file: "bikes.sqlite";\n  }',
        ),
    ),
  );

  await text.pane.getByRole('button', { name: 'Run Bikes' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Run', exact: true }).click();
  await expect(() =>
    expect(studio.rows('bikes.sqlite', 'select * from bikes')).toEqual([{ Bikes: 3 }, { Bikes: 4 }]),
  ).toPass();
});

test('completion offers the columns that arrive, also if the server starts late', async ({
  studio,
  page,
}) => {
  const text = inText(studio);
  const calculating = (columns: string) =>
    bikes
      .replace(
        'Typed;',
        'Typed -> Calc;\n  block Calc oftype TableTransformer {\n    inputColumns: [COLUMNS];\n  }',
      )
      .replace('COLUMNS', columns)
      .replace('integer,', 'integer,\n      "Station name" oftype text,');
  const typed = Promise.withResolvers<void>();
  await page.route('**/language-server.worker*', (route) => typed.promise.then(() => route.continue()));
  await studio.open(calculating(''), data);
  await studio.show('Text');
  await text.clickOn('];');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('"');
  await expect(page.getByText('The table has no column ""').first()).toBeVisible();
  typed.resolve();
  await expect(text.suggestions).toHaveText(['"Bikes"', '"Station name"']);
  await page.keyboard.type('Station n');
  await text.accept('"Station name"');
  await page.keyboard.type(',');
  await studio.expectText(calculating('"Station name",'));
});

test('the keys and paste treat CRLF as one line end', async ({ studio, page }) => {
  const text = inText(studio);
  await studio.open('// one\r\n// two\r\n// three\r\n');
  await studio.show('Text');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await text.line('one').click({ position: { x: 400, y: 8 } });
  await press('1', 'ArrowRight', 'Space', 'ArrowLeft', 'ArrowLeft', '!', 'Delete');
  await press('ArrowDown', 'End', '3');
  await page.evaluate(() => navigator.clipboard.writeText('\n// four\r\n// five'));
  await press('ControlOrMeta+v', 'Enter', 'Backspace', '5');
  await studio.expectText('// one1! // two\r\n// three3\r\n// four\r\n// five5\r\n');
});

test('help that comes after the pointer has left stays away', async ({ studio, page }) => {
  const text = inText(studio);
  const left = Promise.withResolvers<void>();
  await page.route('**/language-server.worker*', (route) => left.promise.then(() => route.continue()));
  await page.clock.install();
  await studio.open(bikes, data);
  await studio.show('Text');
  await text.clickOn('filePath');
  await text.hoverOn('CSVFileInterpreter');
  await page.clock.runFor(1000);
  await page.mouse.move(0, 0);
  left.resolve();
  // The server answers in order, so the help has come before this has.
  await page.keyboard.press('F12');
  await expect(page.getByRole('dialog')).toBeVisible();
  await expect(page.locator('.cm-tooltip-hover')).toHaveCount(0);
});

test('hover, definition, references, outline and rename know the names', async ({ studio, page }) => {
  const [text, canvas] = [inText(studio), onCanvas(studio)];
  await studio.open(bikes, data);
  await studio.show('Split');

  await canvas.select('Typed');
  await expect(text.markedLines).toHaveText([/block Typed/, /columns/, /Bikes/, '];', '}']);
  await expect(await text.hoverOn('Source')).toContainText("The <img src=x> city's **weekly** file.");

  await text.clickOn('filePath');
  await canvas.expectSelected('Source');
  await page.keyboard.press('F12');
  await expect(page.getByRole('dialog').locator('.selected-element')).toHaveText(
    'property filePath oftype text;',
  );
  await studio.expectAccessible();
  await page.keyboard.press('Escape');

  await studio.command('Outline');
  await page.getByRole('dialog').getByRole('option', { name: /^Csv/ }).click();
  await canvas.expectSelected('Csv');
  await expect(text.editor).toBeFocused();
  await page.keyboard.press('Shift+F12');
  await expect(text.pane.getByRole('option')).toHaveText([/^\s*2: /, /^\s*9: /]);
  await page.keyboard.press('Escape');

  await page.keyboard.press('F2');
  await page.getByLabel('New name').fill('Typed');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('already stands for something else');
  await page.getByLabel('New name').fill('Cells');
  await page.keyboard.press('Enter');
  await canvas.expectGraph(['Source', 'Cells', 'Typed'], ['Source->Cells', 'Cells->Typed']);
  await studio.expectText(bikes.replaceAll('Csv', 'Cells'));
  await page.keyboard.press('ControlOrMeta+z');
  await studio.expectText(bikes);
});

test('a problem leads to its place, and quick fixes mend it', async ({ studio, page }) => {
  const [text, canvas] = [inText(studio), onCanvas(studio)];
  const counted = bikes.replace('integer', 'Count');
  await studio.open(counted.replace('CSVFileInterpreter', 'CSVFileInterpeter'), {
    'units.jv': 'publish valuetype Count oftype integer { constraints: []; }',
  });
  await studio.show('Canvas');
  await studio.tab('Problems');
  const problem = studio.pane('Results').getByRole('button', { name: /CSVFileInterpeter/ });
  await problem.click();
  await canvas.expectSelected('Csv');

  await studio.show('Split');
  await problem.click();
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByRole('menuitem', { name: 'Change to CSVFileInterpreter' })).toBeFocused();
  await studio.expectAccessible();
  await page.keyboard.press('Enter');
  await expect(problem).toHaveCount(0);

  const hover = await text.hoverOn('Count');
  await hover.getByRole('button', { name: 'Import Count from "./units.jv"' }).click();
  await studio.expectText(`use { Count } from "./units.jv";\n\n${counted}`);
});

test('the text is formatted, searched, commented and folded', async ({ studio, page }) => {
  const text = inText(studio);
  await page.emulateMedia({ colorScheme: 'dark' });
  await studio.open(bikes.replace('  block Csv oftype', 'block   Csv oftype'), data);
  await studio.command('Format the text');
  await studio.expectText(bikes);

  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('bikes.csv');
  await text.pane.getByRole('textbox', { name: 'Replace' }).pressSequentially('bicycles.csv');
  await text.pane.getByRole('button', { name: 'replace all' }).click();
  await studio.expectAccessible();
  await text.clickOn('filePath');
  await page.keyboard.press('ControlOrMeta+/');
  await studio.expectText(bikes.replace('bikes.csv', 'bicycles.csv').replace('filePath', '// filePath'));

  await text.clickOn('pipeline');
  await studio.command('Fold all');
  await expect(text.editor.locator('.cm-line')).toHaveText(['pipeline Bikes {…}', '']);
});
