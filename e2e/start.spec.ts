import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { onCanvas } from './canvas-gestures.ts';
import { dropFile } from './start-gestures.ts';
import { expect, test, type Studio } from './studio.ts';

const example = (path: string) => readFileSync(join(import.meta.dirname, '../examples', path));
/** From the project's folder to the user's own. */
const own = (path: string) => `../settings/documents/${path}`;

const counts = Buffer.from(
  'Zählstellen 2025\r\nMade up\r\nStation;Sensor;Bikes;Temperature\r\n' +
    'Südbrücke;0041;412;4,5\r\nCafé Corner;0042;n/a;5,1\r\nOld Harbour;0043;96;\r\n',
  'latin1',
);

async function startOnWelcome(studio: Studio, settings = {}) {
  studio.settings({ startedBefore: true, ...settings });
  await studio.start();
  await expect(studio.page.getByRole('button', { name: 'A messy CSV file' })).toBeVisible();
}

const chosen = (dialog: Locator, label: string) =>
  dialog.getByLabel(label, { exact: true }).locator('option:checked');

/** The second and third click. Nothing else is asked. */
async function createAndRun({ page }: Studio) {
  await page.getByRole('button', { name: 'Create pipeline' }).click();
  await expect(page.getByRole('tab', { name: 'Data · Table' })).toBeVisible();
  const run = page.getByRole('banner').getByRole('button', { name: 'Run', exact: true });
  await run.click();
  await expect(run).toHaveAttribute('data-runs-ended', '1');
}

test('three clicks: a dropped Windows-1252 file with semicolons, titles and missing numbers', async ({
  studio,
  page,
}) => {
  await startOnWelcome(studio);
  await studio.expectAccessible();
  await dropFile(page, 'counts 2025.csv', counts);
  const dialog = page.getByRole('dialog', { name: 'New pipeline from counts 2025.csv' });
  await expect(chosen(dialog, 'Separator')).toHaveText('Semicolon ;');
  await expect(chosen(dialog, 'Encoding')).toHaveText('Western (Windows-1252)');
  await expect(chosen(dialog, 'Header')).toHaveText('Row 3 (2 title rows above)');
  await expect(dialog).toContainText('Bikes holds “n/a” in 1 of 3 rows.');
  await studio.expectAccessible();
  await createAndRun(studio);
  expect(studio.rows(own('counts 2025/counts 2025.sqlite'), 'select * from counts_2025')).toEqual([
    { Station: 'Südbrücke', Sensor: '0041', Bikes: 412, Temperature: 4.5 },
    { Station: 'Café Corner', Sensor: '0042', Bikes: null, Temperature: 5.1 },
    { Station: 'Old Harbour', Sensor: '0043', Bikes: 96, Temperature: null },
  ]);
});

test('three clicks: a workbook, in the dark', async ({ studio, page }) => {
  await startOnWelcome(studio, { theme: 'dark' });
  await studio.expectAccessible();
  await dropFile(page, 'loans.xlsx', example('library-loans/made-up-loans.xlsx'));
  await expect(chosen(page.getByRole('dialog'), 'Sheet')).toHaveText('Loans');
  await page.getByLabel('Name of Column B').fill('Month');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Type of Month')).toHaveValue('text');
  await studio.expectAccessible();
  await createAndRun(studio);
  expect(
    studio.rows(
      own('loans/loans.sqlite'),
      'select count(*) n, min(Month) first, typeof(Books) books from loans',
    ),
  ).toEqual([{ n: 36, first: '2024-01-01', books: 'integer' }]);
});

test('three clicks: a zip from a web address, after one that is dead', async ({ studio, page }) => {
  const server = createServer((request, response) => {
    if (request.url === '/ferries.zip') response.end(example('ferry-timetable/made-up-timetable.zip'));
    else response.writeHead(404).end('<html>Not found</html>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  try {
    await startOnWelcome(studio);
    const address = page.getByLabel('Web address of a data file');
    await address.fill(`${origin}/gone.csv`);
    await address.press('Enter');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('404');
    await page.getByRole('button', { name: 'Close' }).click();

    await address.fill(`${origin}/ferries.zip`);
    await address.press('Enter');
    await expect(page.getByRole('dialog')).toContainText('48 rows');
    await page.getByLabel('File in the archive').selectOption('stops.txt');
    await expect(page.getByRole('cell', { name: 'Seal Island' })).toBeVisible();
    await createAndRun(studio);
    expect(
      studio.rows(own('ferries/ferries.sqlite'), 'select count(*) n, max(stop_lat) north from ferries'),
    ).toEqual([{ n: 4, north: 54.42 }]);
  } finally {
    server.close().closeAllConnections();
  }
});

test('by keyboard alone, with an answer to an ambiguous number', async ({ studio, page, desktop }) => {
  test.skip(!!desktop, "The system's own file dialog cannot be driven.");
  const path = studio.write('towns.csv', 'Town,People\nOslo,"709,037"\nBern,"134,794"\n');
  const tabTo = async (target: Locator, key = 'Tab') => {
    const isFocused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 30 && !(await isFocused()); presses++) await page.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  await startOnWelcome(studio);
  await expect(page.getByRole('button', { name: 'Choose a file…' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Name or path')).toBeFocused();
  await page.keyboard.insertText(path);
  await page.keyboard.press('Enter');

  const create = page.getByRole('button', { name: 'Create pipeline' });
  await expect(page.getByRole('dialog')).toContainText('The comma may part thousands or start a fraction');
  await expect(create).toBeFocused();
  await tabTo(page.getByRole('radio', { name: 'Read as text' }), 'Shift+Tab');
  await page.keyboard.press('Home');
  await expect(page.getByRole('radio', { name: 'Thousands: 709037' })).toBeFocused();
  await page.keyboard.press('Space');
  await expect(page.getByLabel('Type of People')).toHaveValue('integer');
  await tabTo(create);
  await page.keyboard.press('Enter');

  await expect(page.getByTestId('rf__node-Store')).toBeVisible();
  const run = page.getByRole('banner').getByRole('button', { name: 'Run', exact: true });
  await tabTo(run, 'Shift+Tab');
  await page.keyboard.press('Enter');
  await expect(run).toHaveAttribute('data-runs-ended', '1');
  expect(studio.rows('towns.sqlite', 'select sum(People) people from towns')).toEqual([{ people: 843831 }]);
});

test('the dialog opens again on a source, as one undo step', async ({ studio, page }) => {
  const before = `pipeline Bikes {
  File -> Split -> Typed -> Save;

  block File oftype LocalFileExtractor {
    filePath: "counts.csv";
  }

  block Split oftype CSVFileInterpreter {}

  block Typed oftype TableInterpreter {
    header: true;
    columns: ["Station" oftype text, "Bikes" oftype integer];
  }

  // Mine
  block Save oftype SQLiteLoader {
    table: "bikes";
    file: "bikes.sqlite";
  }
}
`;
  await studio.open(before, { 'counts.csv': counts });
  await onCanvas(studio).select('File');
  await studio.pane('Settings').getByRole('button', { name: 'Change how the file is read' }).click();
  await expect(page.getByRole('dialog')).toContainText('3 rows · 2 of 4 columns kept');
  await page.getByRole('radio', { name: 'Set rows aside' }).click();
  await page.getByLabel('Keep Sensor').check();
  await page.getByRole('button', { name: 'Apply' }).click();
  await onCanvas(studio).expectGraph(['File', 'Split', 'SkipTitle', 'Typed', 'Save']);
  await studio.run();
  expect(studio.rows('bikes.sqlite', 'select * from bikes')).toEqual([
    { Station: 'Südbrücke', Sensor: '0041', Bikes: 412 },
    { Station: 'Old Harbour', Sensor: '0043', Bikes: 96 },
  ]);
  await page.getByRole('button', { name: 'Undo' }).click();
  await studio.expectText(before);
});

test("an example opens as the user's own copy, and is listed as recent", async ({ studio, page }) => {
  await startOnWelcome(studio);
  await page.getByRole('button', { name: 'A zipped timetable' }).click();
  await expect(page.getByTestId('rf__node-StoreTimes')).toBeVisible();
  await studio.run();
  expect(studio.rows(own('ferry-timetable/ferry-timetable.sqlite'), 'select count(*) n from trips')).toEqual([
    { n: 12 },
  ]);
  expect(existsSync(join(import.meta.dirname, '../examples/ferry-timetable/ferry-timetable.sqlite'))).toBe(
    false,
  );
  await page.getByRole('button', { name: 'Jayvee Studio' }).click();
  await expect(page.getByRole('region', { name: 'Recent files' })).toContainText('ferry-timetable.jv');
});

test('the tour goes on as the user acts, and stays away once it is over', async ({ studio, page }) => {
  studio.settings({ tourSeen: false });
  await studio.start();
  const tour = page.getByRole('region', { name: 'Tour' });
  await expect(tour).toContainText('Click a block.');
  await onCanvas(studio).select('Events');
  await expect(tour).toContainText('Open Set aside.');
  await studio.expectAccessible();
  const [strip, canvas] = [await tour.boundingBox(), await studio.pane('Canvas').boundingBox()];
  expect(strip!.y + strip!.height).toBeLessThanOrEqual(canvas!.y);
  await studio.tab('Set aside');
  await expect(tour).toContainText('Switch to Split.');
  await studio.show('Split');
  await expect(tour).toContainText('Press Run.');
  await studio.run();
  await tour.getByRole('button', { name: 'Start from my data' }).click();
  await expect(page.getByRole('dialog', { name: 'New pipeline from data' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(tour).toBeHidden();

  await studio.command('Take the tour');
  await expect(tour).toContainText('1 of 4');
  await tour.getByRole('button', { name: 'Skip the tour' }).click();
  await expect.poll(() => JSON.parse(studio.read('../settings/settings.json')).tourSeen).toBe(true);
});
