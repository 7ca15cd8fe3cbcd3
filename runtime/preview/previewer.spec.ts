import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { startEngine } from '../engine/engine-process.ts';
import { scratchFolder } from '../fixtures/test-runs.ts';
import { zipOf } from '../fixtures/zip-file.ts';
import type { Answers } from './messages.ts';
import { Previewer } from './previewer.ts';

const bikes = `pipeline P {
  Source -> Csv -> Typed -> Double -> Store;
  block Source oftype LocalFileExtractor { filePath: "in.csv"; }
  block Csv oftype CSVFileInterpreter { enclosing: '"'; }
  block Typed oftype TableInterpreter { columns: ["station" oftype text, "bikes" oftype integer]; }
  block Double oftype TableTransformer { inputColumns: ["bikes"]; outputColumn: "wheels"; uses: Twice; }
  block Store oftype SQLiteLoader { table: "bikes"; file: "out.sqlite"; }
  transform Twice { from n oftype integer; to m oftype integer; m: n * 2; }
}`;
const counts = 'station,bikes\n"North\nGate",1\nQuay,n/a\nQuay,3\nQuay,3\n,2';
const rowsOf = (count: number) => `station,bikes\n${'"Old Harbour, east side",12\n'.repeat(count)}`;

function previewsIn(files: Record<string, string | Buffer>) {
  const folder = scratchFolder(files);
  const previewer = new Previewer();
  const worked = new Set<string>();
  const ask = async <Kind extends keyof Answers>(kind: Kind, text: string, more = {}) => {
    const document = {
      text,
      path: join(folder, 'p.jv'),
      workingFolder: folder,
      parameters: {},
      extensions: [],
    };
    const options = {
      fetched: {},
      runaways: [],
      startEngine,
      onBusy: (key?: string) => key && worked.add(key),
    };
    return (await previewer.answer(
      { kind, document, pipeline: 'P', ...more } as never,
      options,
    )) as Answers[Kind];
  };
  return {
    folder,
    worked,
    ask,
    block: (text: string, block: string) => ask('block', text, { block }),
    blocks: async (text: string) =>
      Object.fromEntries((await ask('pipeline', text)).blocks.map((block) => [block.name, block])),
  };
}

describe('a preview', () => {
  it('shows each block, its profile and the rows set aside, and writes nothing', async () => {
    const { blocks, block, folder } = previewsIn({ 'in.csv': counts });
    expect(await blocks(bikes)).toMatchObject({
      Source: { status: 'ready', bytesOut: counts.length },
      Csv: { rowsOut: 6, names: ['station', 'bikes'], complete: true },
      Typed: { rowsIn: 6, rowsOut: 4, rejected: 1, reasons: [{ column: 'bikes', count: 1 }] },
      Store: { status: 'ready', rowsIn: 4, complete: true },
    });
    expect((await block(bikes, 'Source')).data).toMatchObject({ kind: 'file', format: 'text', head: counts });
    expect((await block(bikes, 'Typed')).rejected).toMatchObject({
      columns: ['station', 'bikes'],
      rows: [{ block: 'Typed', line: 4, cells: ['Quay', 'n/a'], cell: 1 }],
    });
    expect((await block(bikes, 'Store')).data).toMatchObject({
      rows: [
        ['North\nGate', 1, 2],
        ['Quay', 3, 6],
        ['Quay', 3, 6],
        ['', 2, 4],
      ],
      columns: [
        { empty: 1, distinct: 2, top: [{ value: 'Quay', count: 2 }, { count: 1 }] },
        { range: { min: 1, max: 3 }, histogram: [1, 1, 2] },
        { name: 'wheels', type: 'integer' },
      ],
    });
    expect(readdirSync(folder)).toEqual(['in.csv']);
  });

  it('looks inside a composite', async () => {
    const { blocks, block } = previewsIn({ 'in.csv': 'a\nb' });
    const inner = Object.keys(await blocks(bikes)).find((name) => name.startsWith('Csv/'))!;
    expect((await block(bikes, inner)).data).toEqual({ kind: 'text', lines: ['a', 'b'] });
  });

  it('is whole for a small file, and says that it is a sample of a large one', async () => {
    expect((await previewsIn({ 'in.csv': rowsOf(15_000) }).blocks(bikes)).Store).toMatchObject({
      rowsIn: 15_000,
      complete: true,
    });
    const { Store } = await previewsIn({ 'in.csv': rowsOf(400_000) }).blocks(bikes);
    expect(Store).toMatchObject({ status: 'ready', complete: false });
    expect(Store!.rowsIn).toBeLessThan(15_000);
  });

  it('works out only the blocks from an edit onward', async () => {
    const { block, worked } = previewsIn({ 'in.csv': counts });
    await block(bikes, 'Store');
    worked.clear();
    await block(`// A note\n${bikes}`.replaceAll('Typed', 'Table'), 'Store');
    expect(worked.size).toBe(0);
    const { data } = await block(bikes.replace('n * 2', 'n * 3'), 'Store');
    expect([worked.size, data]).toMatchObject([1, { rows: expect.arrayContaining([['Quay', 3, 9]]) }]);
  });

  it('notices a changed input and a changed import', async () => {
    const transform = (factor: number) =>
      `publish transform Times { from n oftype integer; to m oftype integer; m: n * ${factor}; }`;
    const text = `use * from "lib.jv";\n${bikes.replace('uses: Twice', 'uses: Times')}`;
    const { block, folder } = previewsIn({ 'in.csv': counts, 'lib.jv': transform(2) });
    await block(text, 'Store');
    writeFileSync(join(folder, 'in.csv'), 'station,bikes\nQuay,5');
    expect((await block(text, 'Store')).data).toMatchObject({ rows: [['Quay', 5, 10]] });
    writeFileSync(join(folder, 'lib.jv'), transform(3));
    expect((await block(text, 'Store')).data).toMatchObject({ rows: [['Quay', 5, 15]] });
  });

  it('answers for many pipelines at once', async () => {
    const names = ['A', 'B', 'C', 'D', 'E', 'F'];
    const { ask } = previewsIn(Object.fromEntries(names.map((name) => [name, counts])));
    const text = names
      .map((name) => bikes.replace('pipeline P', `pipeline ${name}`).replace('in.csv', name))
      .join('\n');
    const previews = await Promise.all(names.map((pipeline) => ask('pipeline', text, { pipeline })));
    expect(previews.map(({ blocks }) => blocks.at(-1)!.rowsIn)).toEqual([4, 4, 4, 4, 4, 4]);
  });

  it('goes as far as it can in an unfinished text', async () => {
    const { blocks, block } = previewsIn({ 'in.csv': counts });
    const text = `${bikes.replace(' uses: Twice;', '')}\npipeline Other { block A oftype ; `;
    expect(await blocks(text)).toMatchObject({
      Typed: { status: 'ready', rowsOut: 4 },
      Double: { status: 'needs-setup' },
      Store: { status: 'blocked' },
    });
    expect(await block(bikes.replace('table: "bikes";', ''), 'Store')).toMatchObject({
      data: { kind: 'table' },
      complete: true,
    });
    expect(await blocks('pipeline Q {}')).toEqual({});
  });

  it('shows a failure at the line that the block has now', async () => {
    const { blocks } = previewsIn({});
    expect(await blocks(bikes)).toMatchObject({
      Source: { status: 'failed', problems: [{ line: 3, property: 'filePath' }] },
      Csv: { status: 'blocked' },
    });
    expect((await blocks(`\n\n${bikes}`)).Source!.problems).toMatchObject([{ line: 5 }]);
  });

  it('opens a workbook in a zip file in a gz file', async () => {
    const book = new ExcelJS.Workbook();
    book.addWorksheet('May').addRows([['a', 1], [], ['b']]);
    const zip = await zipOf({ 'in/book.xlsx': Buffer.from(await book.xlsx.writeBuffer()) });
    const { blocks, block } = previewsIn({ 'data.zip.gz': gzipSync(zip) });
    const text = `pipeline P {
      Source -> Gz -> Inner -> Zip -> Pick -> Book -> Sheet;
      block Source oftype LocalFileExtractor { filePath: "data.zip.gz"; }
      block Gz oftype ArchiveInterpreter { archiveType: "gz"; }
      block Inner oftype FilePicker { path: "/data.zip"; }
      block Zip oftype ArchiveInterpreter { archiveType: "zip"; }
      block Pick oftype FilePicker { path: "/in/book.xlsx"; }
      block Book oftype XLSXInterpreter { }
      block Sheet oftype SheetPicker { sheetName: "June"; }
    }`;
    expect(await blocks(text)).toMatchObject({
      Zip: { names: ['/in/book.xlsx'] },
      Book: { names: ['May'] },
      Sheet: {
        status: 'failed',
        problems: [{ message: 'The workbook has no sheet "June". It has only "May".' }],
      },
    });
    expect(await block(text.replace('June', 'May'), 'Sheet')).toMatchObject({
      data: { kind: 'sheet', width: 2, rows: [['a', '1'], [], ['b', '']] },
      complete: true,
    });
  });
});

it('tells what a run would read, contact and overwrite', async () => {
  const { ask, folder } = previewsIn({ 'in.csv': '', 'pipelines/out.sqlite': '' });
  const text = `${bikes} pipeline Q {
    Web -> Typed -> Server; Typed -> Copy;
    block Web oftype CSVExtractor { url: "https://ann:secret@example.org/a.csv?key=secret"; }
    block Typed oftype TableInterpreter { columns: ["a" oftype text]; }
    block Server oftype PostgresLoader {
      host: "db.example.org"; port: 5432; username: "ann"; password: "secret"; database: "d"; table: "t";
      schema: "s"; dropTable: false;
    }
    block Copy oftype CSVFileLoader { file: requires OUT; }
  }`;
  const workingFolder = join(folder, 'pipelines');
  const document = { text, workingFolder, parameters: {}, extensions: [] };
  const effects = await ask('effects', text, { document, pipeline: undefined });
  expect(effects).toMatchObject({
    reads: [{ block: 'Source', path: join(workingFolder, 'in.csv'), missing: true, foundFrom: folder }],
    contacts: [{ place: 'https://example.org/a.csv?key=…' }, { place: 'db.example.org:5432/d' }],
    writes: [
      {
        kind: 'sqlite',
        place: join(workingFolder, 'out.sqlite'),
        table: 'bikes',
        appends: false,
        exists: true,
      },
      { kind: 'postgres', schema: 's', table: 't', appends: true },
    ],
    unknown: [{ pipeline: 'Q', block: 'Copy' }],
  });
  expect(JSON.stringify(effects)).not.toContain('secret');
});
