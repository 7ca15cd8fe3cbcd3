import { onCanvas } from './canvas-gestures.ts';
import { bare, bikes, CSV, DATA, SOURCE, STORE, TYPED } from './canvas-pipelines.ts';
import { expect, test } from './studio.ts';

const STATIONS = `  block StationsFile oftype LocalFileExtractor {
    filePath: "stations.csv";
  }

  block StationsCsv oftype CSVFileInterpreter {
    enclosing: '"';
  }

  block Stations oftype TableInterpreter {
    header: true;
    columns: [
      "Name" oftype text,
      "Docks" oftype integer,
    ];
  }
`;

test('adds a second file, and joins or stacks its table', async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const undo = () => page.keyboard.press('ControlOrMeta+z');
  const one = bikes(['Source -> Csv -> Typed -> Store'], SOURCE, CSV, TYPED, STORE);
  const both = (first: string, second: string, ...added: string[]) =>
    bikes(
      [`Source -> Csv -> Typed${first} -> Store`, `StationsFile -> StationsCsv -> Stations${second}`],
      SOURCE,
      CSV,
      TYPED,
      ...added,
      STORE,
      STATIONS,
    );
  const joined = both(' -> Join', ' -> Join.lookup', bare('Join', 'TableJoiner'));
  await studio.open(one, DATA);

  expect(await canvas.addFile('stations.csv', 'Name,Docks\nHarbour,20\nBridge,8\n')).toBe('Stations');
  await studio.expectText(both('', ''));
  await expect(canvas.pipeLabel('Stations')).toContainText('2 rows');

  await test.step('card onto card, and no block leaves its place but those behind', async () => {
    const { Stations: place } = await canvas.places();
    expect(await canvas.combine('Stations', 'Typed', 'Join')).toBe('Join');
    await canvas.expectSelected('Join');
    await expect(canvas.block('Join')).toContainText('Needs setup');
    await expect(canvas.inlets('Join')).toHaveText(['Main table', 'Lookup table']);
    await studio.expectText(joined);
    expect((await canvas.places()).Stations).toEqual(place);
    await studio.expectAccessible();
    await undo();
    await studio.expectText(both('', ''));
  });

  await test.step('by a pipe', async () => {
    await canvas.drawPipe('Stations', 'Typed');
    await canvas.pane.getByRole('button', { name: /^Stack:/ }).click();
    await expect(canvas.inlets('Stack')).toHaveText(['1. Typed', '2. Stations']);
    await studio.expectText(both(' -> Stack', ' -> Stack', '  block Stack oftype TableStacker { }\n'));
    await undo();
    await studio.expectText(both('', ''));
  });

  await test.step('by the keyboard', async () => {
    await canvas.select('Typed', 'Stations');
    await page.keyboard.press('j');
    await studio.expectText(joined);
  });

  await undo();
  await undo();
  await studio.expectText(one);
});

const limiter = (name: string) => `  block ${name} oftype RowLimiter { rows: 5; }\n`;

const START = 'Source -> Csv -> Typed';

test("connects, swaps and feeds a join's inputs", async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const text = (pipes: string[], match = '"Station": "Bikes"', ...added: string[]) =>
    bikes(
      pipes,
      SOURCE,
      CSV,
      TYPED,
      limiter('Few'),
      ...added,
      `  block Join oftype TableJoiner { match: { ${match} }; }\n`,
      limiter('Top'),
    );
  const wired = text([`${START} -> Few -> Join.lookup -> Top`, 'Typed -> Join']);
  const swapped = text([`${START} -> Few -> Join -> Top`, 'Typed -> Join.lookup'], '"Bikes": "Station"');
  await studio.open(text([`${START} -> Few`, 'Join -> Top']), DATA);

  await test.step('a port takes the pipe that is let go on it, and the card gives its free one', async () => {
    await canvas.drag(canvas.port('Few', 'output'), canvas.inlets('Join').last());
    await expect(canvas.pipe('Few', 'Join.lookup')).toBeAttached();
    await expect(canvas.inlets('Join').first()).toHaveClass(/empty/);
    await expect(canvas.block('Join')).toContainText('Needs setup');
    await canvas.drawPipe('Top', 'Join');
    await expect(canvas.pane.getByRole('alert')).toContainText('this would make a loop');
    await page.keyboard.press('Escape');
    await canvas.connect('Typed', 'Join');
    await studio.expectText(wired);
  });

  await test.step('swap, by the menu and by a pipe end', async () => {
    await canvas.menu('Join', 'Swap the inputs');
    await studio.expectText(swapped);
    await canvas.drag(canvas.pipeEnd('Few', 'Join', 'target'), canvas.inlets('Join').last());
    await studio.expectText(wired);
  });

  await test.step("on the lookup's pipe", async () => {
    await canvas.selectPipe('Few', 'Join.lookup');
    await canvas.addBlock('Stack tables');
    const stack = '  block Stack oftype TableStacker { }\n';
    await studio.expectText(
      text([`${START} -> Few -> Stack -> Join.lookup -> Top`, 'Typed -> Join'], undefined, stack),
    );
    await page.keyboard.press('Delete');
    await studio.expectText(wired);
  });

  await test.step('by the keyboard', async () => {
    await canvas.select('Join');
    await page.keyboard.press('ControlOrMeta+g');
    await expect(page.getByText('Join has several inputs, and a composite has only one.')).toBeVisible();
    for (const key of ['i', 'ArrowRight', 'd']) await page.keyboard.press(key);
    await expect(canvas.inlets('Join').last()).toHaveClass(/empty/);
    await canvas.select('Typed');
    await page.keyboard.press('c');
    await page.getByRole('option', { name: 'Join · Lookup table' }).click();
    await studio.expectText(text([`${START} -> Few`, 'Typed -> Join.lookup -> Top', 'Typed -> Join']));
  });
});

test("keeps the order of a query's tables, and their names", async ({ studio, page }) => {
  const canvas = onCanvas(studio);
  const text = (pipes: string[], query: string, [north, south] = ['North', 'South']) =>
    bikes(
      [START, ...pipes],
      SOURCE,
      CSV,
      TYPED,
      limiter(north!),
      limiter(south!),
      `  block Query oftype SQLQuery { query: "${query}"; }\n`,
    );
  const [north, south] = ['Typed -> North -> Query', 'Typed -> South -> Query'];
  const query = 'from North union from South';
  await studio.open(text([north, south], query), DATA);
  await expect(canvas.inlets('Query')).toHaveText(['1. North', '2. South']);

  await canvas.select('Query');
  await canvas.pane.getByRole('button', { name: 'Put South before North' }).click();
  await studio.expectText(text([south, north], query));
  await expect(canvas.inlets('Query')).toHaveText(['1. South', '2. North']);
  await page.keyboard.press('i');
  await page.keyboard.press('l');
  await studio.expectText(text([north, south], query));

  await canvas.rename('North', 'East');
  await studio.expectText(
    text(['Typed -> East -> Query', south], 'from East union from South', ['East', 'South']),
  );

  await canvas.pane.getByRole('button', { name: 'Fit' }).click();
  await canvas.selectPipe('East', 'Query');
  await canvas.drag(canvas.pipeEnd('East', 'Query', 'source'), canvas.block('Typed'));
  await studio.expectText(
    text(['Typed -> East', 'Typed -> Query', south], 'from Typed union from South', ['East', 'South']),
  );

  await studio.command('Export the picture as SVG');
  await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('Saved Bikes.svg.')).toBeVisible();
  expect(studio.read('Bikes.svg')).toMatch(/>1\. Typed<.*>2\. South</);
});
