import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onCanvas } from './canvas-gestures.ts';
import { onData } from './data-gestures.ts';
import { pick } from './file-gestures.ts';
import { expect, test, type Studio } from './studio.ts';

test('builds, runs and saves a pipeline from an empty file by mouse and forms @browser', async ({
  studio,
  page,
}) => {
  await studio.open('', { 'counts.csv': 'Station;Bikes\nHarbour;120\nCampus;30\n' });
  const canvas = onCanvas(studio);
  const data = onData(studio);

  await canvas.dropBlock('File on this computer', await canvas.spot(0.5, 0.2));
  await studio.pane('Settings').getByRole('button', { name: 'Browse…' }).click();
  await page.getByRole('dialog').getByText('counts.csv').dblclick();
  await expect(data.pane).toContainText('Station;Bikes');

  await canvas.addBlock('Read as CSV');
  await studio.field('Separator').selectOption('Semicolon');
  await data.expectRows([
    ['Station', 'Bikes'],
    ['Harbour', '120'],
    ['Campus', '30'],
  ]);

  await canvas.addBlock('Make a table');
  await page.getByRole('button', { name: 'Detect from data' }).click();
  await expect(studio.field('Type of Bikes')).toHaveValue('integer');

  await canvas.addBlock('Calculate a column');
  await studio.fill('Result column', 'Per minute');
  await studio.field('Formula').pressSequentially('bi');
  await page.getByRole('option', { name: 'Bikes Integer' }).click();
  await page.keyboard.type(' / 60');
  await expect(studio.pane('Settings')).toContainText('First rows: 2 · 0.5');
  await page.keyboard.press('Enter');
  await data.expectRows([
    ['Harbour', '120', '2'],
    ['Campus', '30', '0.5'],
  ]);

  await canvas.addBlock('SQLite file');
  await studio.fill('Table name', 'counts');
  await studio.fill('File', 'counts.sqlite');
  await expect(await studio.run()).toContainText('Done');

  await expect(canvas.pipeLabel('Calculate')).toContainText('2 rows');
  expect(studio.rows('counts.sqlite', 'select * from counts')).toEqual([
    { Station: 'Harbour', Bikes: 120, 'Per minute': 2 },
    { Station: 'Campus', Bikes: 30, 'Per minute': 0.5 },
  ]);
  await studio.expectText(`pipeline Pipeline {
  Source -> Csv -> MakeTable -> Calculate -> Store;

  block Source oftype LocalFileExtractor {
    filePath: "counts.csv";
  }

  block Csv oftype CSVFileInterpreter {
    delimiter: ";";
    enclosing: '"';
  }

  block MakeTable oftype TableInterpreter {
    columns: [
      "Station" oftype text,
      "Bikes" oftype integer,
    ];
  }

  block Calculate oftype TableTransformer {
    inputColumns: ["Bikes"];
    outputColumn: "Per minute";
    uses: PerMinuteFormula;
  }

  block Store oftype SQLiteLoader {
    table: "counts";
    file: "counts.sqlite";
  }
}

transform PerMinuteFormula {
  from bikes oftype integer;
  to perMinute oftype decimal;

  perMinute: bikes / 60;
}
`);
});

async function readCsv(studio: Studio, file: string, separator: string, leftOut: string[]) {
  const canvas = onCanvas(studio);
  await canvas.addBlock('File on this computer');
  await studio.fill('File', file);
  await canvas.addBlock('Read as CSV');
  await studio.field('Separator').selectOption(separator);
  await studio.field('Quotes round cells').selectOption('Double quote');
  await canvas.addBlock('Make a table');
  for (const column of leftOut) await studio.fill('Columns', column);
}

async function calculate(studio: Studio, column: string, formula: string) {
  await onCanvas(studio).addBlock('Calculate a column');
  await studio.fill('Result column', column);
  await studio.fill('Formula', formula);
}

async function store(studio: Studio, name: string) {
  await onCanvas(studio).addBlock('SQLite file');
  await studio.fill('Table name', name);
  await studio.fill('File', `built-${name}.sqlite`);
}

test('builds both pipelines of the first example without the text, and gets the same databases @browser', async ({
  studio,
  page,
}) => {
  await studio.openExample();
  await expect(await studio.run()).toContainText('Done');
  studio.file = studio.write('pipeline.jv', '');
  await page.keyboard.press('ControlOrMeta+o');
  await pick(studio, 'pipeline.jv');
  const canvas = onCanvas(studio);
  await expect(page.getByTestId('file-status')).toContainText('pipeline.jv');
  await canvas.expectGraph([]);

  const harmed = ['Direct injuries', 'Indirect injuries', 'Direct deaths', 'Indirect deaths'];
  await readCsv(studio, 'made-up-storms.csv', 'Comma', ['Event', ...harmed]);
  for (const column of harmed) await studio.field(`Type of ${column}`).selectOption('Integer');
  await calculate(studio, 'People harmed', harmed.map((column) => `\`${column}\``).join(' + '));
  await store(studio, 'storms');

  await studio.command('Add a pipeline');
  await canvas.expectGraph([]);
  const trust = ['Science', 'Courts', 'Press'];
  await readCsv(studio, 'made-up-survey.csv', 'Semicolon', ['Region', 'Year', ...trust]);
  await studio.field('Type of Year').selectOption('Integer');
  for (const column of trust) await studio.field(`Type of ${column}`).selectOption('Decimal');
  await expect(studio.field('Type of Press')).toHaveValue('decimal');
  await studio.tab('Data');
  await expect(onData(studio).cell(0, 5)).toContainText('Decimal');
  await onData(studio).edit(0, 1, 'Keep only rows with these values');
  const states = /allowlist: \[([^\]]+)/.exec(
    readFileSync(join(studio.folder, 'storms-and-survey.jv'), 'utf8'),
  )![1]!;
  for (const [, state] of states.matchAll(/"(.+?)"/g))
    await page.getByRole('checkbox', { name: state }).check();
  await page.getByRole('button', { name: 'Keep these rows' }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await canvas.select('MakeTable');
  await calculate(studio, 'Region', 'uppercase Region');
  await calculate(studio, 'Average trust', '(Science + Courts + Press) / 3');
  await store(studio, 'survey');

  await expect(await studio.run()).toContainText('Done');
  for (const name of ['storms', 'survey']) {
    for (const query of [`select * from ${name}`, 'select sql from sqlite_master']) {
      expect(studio.rows(`${name}.sqlite`, query)).not.toEqual([]);
      expect(studio.rows(`built-${name}.sqlite`, query)).toEqual(studio.rows(`${name}.sqlite`, query));
    }
  }
});
