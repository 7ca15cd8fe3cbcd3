import { join as joinPath } from 'node:path';
import { onCanvas } from './canvas-gestures.ts';
import { onData } from './data-gestures.ts';
import { onJoin } from './join-gestures.ts';
import { dropFile } from './start-gestures.ts';
import { expect, test } from './studio.ts';
import { onTotals } from './total-gestures.ts';

// Made up. One shop is written in small letters, and one does not exist.
const orders = 'Order,Shop,Price\n1,A2,10\n2,B7,4.5\n3,b7,20\n4,C9,7.25\n5,Z0,1\n6,A2,3\n';
const shops = 'Code;Town\nA2;Alder\nB7;Birch\nC9;Alder\nD4;Cedar\n';

test('goes from two files to totals per town by mouse and forms alone @browser', async ({ studio, page }) => {
  studio.settings({ startedBefore: true });
  await studio.start();
  const [canvas, data, join, totals] = [onCanvas(studio), onData(studio), onJoin(studio), onTotals(studio)];

  await expect(page.getByRole('button', { name: 'A messy CSV file' })).toBeVisible();
  await dropFile(page, 'orders.csv', Buffer.from(orders));
  await page.getByLabel('Save into').selectOption('csv');
  await page.getByRole('button', { name: 'Create pipeline' }).click();
  await canvas.expectSelected('Table');
  studio.file = joinPath(studio.home, 'settings/documents/orders/orders.jv');

  await canvas.combine(await canvas.addFile('shops.csv', shops), 'Table', 'Join');
  await join.takeSuggestion('Shop', 'Code');
  await join.expectMatches('5 of 6 rows match');
  await data.expectRows([
    ['1', 'A2', '10', 'Alder'],
    ['2', 'B7', '4.5', 'Birch'],
    ['3', 'b7', '20', 'Birch'],
    ['4', 'C9', '7.25', 'Alder'],
    ['5', 'Z0', '1', 'NULL'],
    ['6', 'A2', '3', 'Alder'],
  ]);

  await canvas.addBlock('Totals per group');
  await totals.groupBy('Town');
  await totals.total(1, 'Count of rows', undefined, 'Orders');
  await totals.total(2, 'Sum', 'Price', 'Revenue');
  await canvas.addBlock('Sort');
  await totals.sortBy(1, 'Revenue', 'Largest first');
  await data.expectRows([
    ['Birch', '2', '24.5'],
    ['Alder', '3', '20.25'],
    ['NULL', '1', '1'],
  ]);

  await canvas.select('Export');
  await studio.fill('File', 'towns.csv');
  await expect(await studio.run()).toContainText('Done');
  expect(studio.read('../settings/documents/orders/towns.csv')).toBe(
    'Town,Orders,Revenue\nBirch,2,24.5\nAlder,3,20.25\n,1,1',
  );
  await studio.expectText(`pipeline Orders {
  Source -> Csv -> Table -> Join -> Totals -> Sort -> Export;
  ShopsFile -> ShopsCsv -> Shops -> Join.lookup;

  block Source oftype LocalFileExtractor {
    filePath: "orders.csv";
  }

  block Csv oftype CSVFileInterpreter {
    enclosing: '"';
  }

  block Table oftype TableInterpreter {
    header: true;
    columns: [
      "Order" oftype integer,
      "Shop" oftype text,
      "Price" oftype decimal,
    ];
  }

  block Join oftype TableJoiner {
    match: { "Shop": "Code" };
    loose: true;
  }

  block Totals oftype TableGrouper {
    by: ["Town"];
    totals: { "Orders": count(), "Revenue": sum(\`Price\`) };
  }

  block Sort oftype RowSorter {
    by: { "Revenue": "descending" };
  }

  block Export oftype CSVFileLoader {
    file: "towns.csv";
    enclosing: '"';
  }

  block ShopsFile oftype LocalFileExtractor {
    filePath: "shops.csv";
  }

  block ShopsCsv oftype CSVFileInterpreter {
    delimiter: ";";
    enclosing: '"';
  }

  block Shops oftype TableInterpreter {
    header: true;
    columns: [
      "Code" oftype text,
      "Town" oftype text,
    ];
  }
}
`);
});
