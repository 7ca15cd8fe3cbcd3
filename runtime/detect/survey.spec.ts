import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { ZipFile } from 'yazl';
import { format } from '../../language/print/format.ts';
import { zipOf } from '../fixtures/zip-file.ts';
import { loadData } from './fixtures/load-data.ts';
import { jayveeName, safeName, tableName } from './names.ts';

const csv = 'name,age\nAda,36\nBo,7\n';
const table = [
  ['name', 'age'],
  ['Ada', 36],
  ['Bo', 7],
];

function zip(files: Record<string, string | Buffer>) {
  const archive = new ZipFile();
  for (const [name, content] of Object.entries(files)) archive.addBuffer(Buffer.from(content), name);
  archive.end();
  return buffer(archive.outputStream);
}

async function workbook(sheets: Record<string, unknown[][]>, merged: string[] = []) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  for (const range of merged) book.worksheets.at(-1)!.mergeCells(range);
  return Buffer.from(await book.xlsx.writeBuffer());
}

it('writes a short pipeline for a plain file, which Jayvee 0.6.4 accepts too', async () => {
  const { text, obstacles, said } = await loadData(csv);
  expect(text).toBe(`pipeline Data {
  Source -> Csv -> Table -> Store;

  block Source oftype LocalFileExtractor {
    filePath: "data.csv";
  }

  block Csv oftype CSVFileInterpreter {
    enclosing: '"';
  }

  block Table oftype TableInterpreter {
    header: true;
    columns: [
      "name" oftype text,
      "age" oftype integer,
    ];
  }

  block Store oftype SQLiteLoader {
    table: "data";
    file: "out.sqlite";
  }
}
`);
  expect([obstacles, said]).toEqual([0, '']);
});

it('writes text that the formatter leaves as it is', async () => {
  const { text } = await loadData(
    await zip({ 'a.csv': 'Title\na, a, b\nx, y, 1\nz, w,\n\nSource: us\n* all' }),
    {},
    'a.zip',
  );
  expect(format(text)).toBe(text);
});

it.each([
  ['a.csv.gz', async () => gzipSync(csv)],
  ['no-ending', async () => gzipSync(csv)],
  [
    'a.zip',
    () =>
      zip({
        'README.txt': 'x'.repeat(99),
        '__MACOSX/._a.csv': 'x'.repeat(99),
        'in/a.csv': csv,
        'a.pdf': 'x'.repeat(99),
      }),
  ],
  ['a.zip', () => zip({ 'Metadata_a.csv': csv.repeat(9), 'a.csv.gz': gzipSync(csv) })],
  ['a.zip', async () => zip({ 'a.xlsx': await workbook({ One: table }) })],
  ['really-a-workbook.csv', () => workbook({ One: table })],
  ['really-text.xlsx', async () => csv],
  ['a.xlsx', () => workbook({ Cover: [['People'], ['Made up']], Data: table })],
  [
    'a.xlsx',
    () =>
      workbook(
        { Data: [[null, 'People'], [], ...table.map((row) => [null, ...row]), [], [null, 'Source: us']] },
        ['B1:C1', 'B7:C7'],
      ),
  ],
])('finds the table in %s (%#)', async (name, content) => {
  expect((await loadData(await content(), {}, name)).table).toEqual(table);
});

it('joins the merged header of a workbook, and keeps its dates and numbers', async () => {
  const rows = [
    ['Day', 'Rain', null],
    [null, 'North', 'South'],
    [new Date('2024-03-09'), 1.234, 987],
    [new Date('2024-03-10'), 250, null],
  ];
  const { table } = await loadData(await workbook({ Data: rows }, ['A1:A2', 'B1:C1']), {}, 'a.xlsx');
  expect(table.slice(1)).toEqual([
    ['2024-03-09', 1.234, 987],
    ['2024-03-10', 250, null],
  ]);
  expect(table[0]).toEqual(['Day', 'Rain North', 'Rain South']);
});

it('finds the entry that the user names whether its accents are composed or not', async () => {
  const archive = await zipOf({ 'a.csv': 'a\n1\n2\n3\n', 'o\u0308.csv': 'b\n1\n' });
  expect((await loadData(archive, { entry: '\xf6.csv' }, 'a.zip')).reading.entry).toBe('/o\u0308.csv');
});

it('reads the entry and the sheet that the user chose, and names those that there are', async () => {
  const archive = await zip({
    'a.csv': 'x,y\n1,2\n'.repeat(999),
    'b.xlsx': await workbook({ One: [['x'], [1]], Two: table }),
  });
  const { table: found, reading } = await loadData(archive, { entry: 'b.xlsx', sheet: 'Two' }, 'a.zip');
  expect(found).toEqual(table);
  expect(reading).toMatchObject({ entries: ['/a.csv', '/b.xlsx'], sheets: ['One', 'Two'] });
  await expect(loadData(archive, { entry: 'c.csv' })).rejects.toThrow('It holds: a.csv, b.xlsx.');
  await expect(loadData(archive, { entry: 'b.xlsx', sheet: 'Six' })).rejects.toThrow('It has: One, Two.');
});

it.each([
  ['bike counts-2025', 'BikeCounts2025', 'bike_counts_2025'],
  ['2024 Größen', 'Data2024Grossen', 'data_2024_grossen'],
  ['CO2', 'Co2', 'co2'],
  ['q1', 'DataQ1', 'q1'],
  ['人口', 'Data', 'data'],
])('names a pipeline and its table after %s', (file, pipeline, name) => {
  expect([jayveeName(file, 'Data'), tableName(file)]).toEqual([pipeline, name]);
});

it('makes a file name of what a web address ends in', () => {
  expect(['bike%20counts.csv', '..%2F..%2Fa:b', '100%', '..'].map(safeName)).toEqual([
    'bike counts.csv',
    '-..-a-b',
    '100%',
    'data',
  ]);
});
