import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from '../../../language/parse.ts';
import { startEngine } from '../../engine/engine-process.ts';
import { Engine } from '../../engine/engine.ts';
import { registryWith } from '../../extensions/extension.ts';
import { parseOptionsOf } from '../../extensions/parse-options.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';
import { TemporaryFiles } from '../../io/files/temporary-files.ts';
import { runWith } from '../../run.ts';
import { Previewer } from '../previewer.ts';
import { checkKeys } from './check-keys.ts';
import { keyTable } from './fixtures/key-tables.ts';

const cells = {
  text: ['a', 'A', 'a ', '\u00a0b', 'b', ' ', '', '","', 'ΟΔΟΣ', 'οδος', null],
  integer: [0, -0, 1, 2, 2n ** 62n, 2n ** 62n + 1n, null],
  decimal: [0, 1, 1.5, 2 ** 62, null],
  date: ['2024-03-09', '2024-03-10', null],
  datetime: ['2024-03-09T00:00:00', '2024-03-09T10:00:00', null],
  boolean: [true, false, null],
};
const typePairs = fc.constantFrom(
  ['text', 'text'],
  ['text', 'text'],
  ['text', 'text'],
  ['integer', 'integer'],
  ['integer', 'decimal'],
  ['datetime', 'date'],
  ['boolean', 'boolean'],
);
const joins = fc.array(typePairs, { minLength: 1, maxLength: 2 }).chain((types) => {
  const rows = (side: number) =>
    fc.array(fc.tuple(...types.map((pair) => fc.constantFrom(...cells[pair[side]]))), {
      maxLength: 25,
      size: 'max',
    });
  return fc.record({
    types: fc.constant(types),
    main: rows(0),
    lookup: rows(1),
    loose: fc.boolean(),
    batchSize: fc.integer({ min: 1, max: 9 }),
  });
});

function naiveCounts({ types, main, lookup }, loose: boolean) {
  const valueOf = (cell, [left, right]) => {
    if (cell === null) return '';
    if (left === 'text') return loose ? cell.trim().toUpperCase() : cell;
    return left === 'datetime' ? cell.padEnd(19, 'T00:00:00') : right === 'decimal' ? Number(cell) : cell;
  };
  const keyOf = (row) => row.map((cell, index) => valueOf(cell, types[index]));
  const matchesIn = (rows, row) =>
    rows.filter((other) => keyOf(row).every((value, index) => value !== '' && value === keyOf(other)[index]))
      .length;
  const side = (own, other) => ({
    rows: own.length,
    matched: own.filter((row) => matchesIn(other, row) > 0).length,
    empty: own.filter((row) => keyOf(row).includes('')).length,
  });
  return {
    main: side(main, lookup),
    lookup: side(lookup, main),
    repeated: { mainRows: main.filter((row) => matchesIn(lookup, row) > 1).length },
    pairs: main.reduce((sum, row) => sum + matchesIn(lookup, row), 0),
  };
}

/** The reports of three joins of these tables. */
async function run(tables, pairs, loose: boolean) {
  const source = (side: string) => ({
    run: () => ({ kind: 'table', columns: tables[side].columns, batches: tables[side].read() }),
  });
  const extension = {
    declarations: ['Main', 'Lookup']
      .map((name) => `publish builtin blocktype ${name}Rows { input a oftype None; output b oftype Table; }`)
      .join('\n'),
    blocks: { MainRows: source('main'), LookupRows: source('lookup') },
  };
  const match = `match: { ${pairs.map(({ main, lookup }) => `"${main}": "${lookup}"`).join(', ')} }; loose: ${loose};`;
  const settings = { Without: 'keep: "unmatched";', Both: 'keep: "both"; several: "all";', Single: '' };
  const pipelines = Object.entries(settings).map(
    ([name, more]) => `pipeline ${name} {
      Main -> Join; Lookup -> Join.lookup;
      block Main oftype MainRows { } block Lookup oftype LookupRows { }
      block Join oftype TableJoiner { ${match} ${more} }
    }`,
  );
  const model = await parse(pipelines.join('\n'), parseOptionsOf([extension]));
  const report = await runWith(model, { unpiped: true, registry: registryWith([extension]) });
  return Object.fromEntries(
    report.pipelines.map(({ name, blocks }) => [name, blocks.find((block) => block.name === 'Join')]),
  );
}

it('counts what a naive join finds, and what a run does', async () => {
  const temporaryFiles = new TemporaryFiles();
  const engine = new Engine(startEngine, temporaryFiles);
  await fc.assert(
    fc.asyncProperty(joins, async (given) => {
      const { types, loose, batchSize } = given;
      const tableOf = (name: string, side: number) =>
        keyTable(
          name,
          Object.fromEntries(
            types.map((pair, at) => [`K${at}`, [pair[side], given[name].map((row) => row[at])]]),
          ),
          batchSize,
        );
      const tables = { main: tableOf('main', 0), lookup: tableOf('lookup', 1) };
      const pairs = types.map((_, at) => ({ main: `K${at}`, lookup: `K${at}` }));
      const { counts, cure } = await checkKeys(tables, { pairs, loose }, () =>
        engine.connect(new AbortController().signal),
      );
      expect(counts).toMatchObject(naiveCounts(given, loose));
      const matches = (row, loosely) => naiveCounts({ ...given, main: [row] }, loosely).main.matched > 0;
      expect(cure?.further ?? 0).toBe(
        given.main.filter((row) => matches(row, true) && !matches(row, loose)).length,
      );

      const { Without, Both, Single } = await run(tables, pairs, loose);
      const without = ({ rows, matched }) => rows - matched;
      expect(Without.rowsOut).toBe(without(counts.main));
      expect(Both.rowsOut).toBe(counts.pairs + without(counts.main) + without(counts.lookup));
      expect(Single.status).toBe(counts.repeated.mainRows > 0 ? 'failed' : 'done');
    }),
    { seed: 12, numRuns: 14 },
  );
  await engine.close();
  temporaryFiles.removeAll();
});

function formOf(settings: string, codeType = 'text') {
  const rows = 60_000;
  const csv = (code: (row: number) => number) =>
    `Code\n${Array.from({ length: rows }, (_, row) => code(row)).join('\n')}\n`;
  const folder = scratchFolder({
    'Orders.csv': csv((row) => row),
    'Shops.csv': csv((row) => (row ? rows - row : 1)),
  });
  const source = (name: string, type: string) => `
    ${name}File -> ${name}Csv -> ${name};
    block ${name}File oftype LocalFileExtractor { filePath: "${name}.csv"; }
    block ${name}Csv oftype CSVFileInterpreter { }
    block ${name} oftype TableInterpreter { columns: ["Code" oftype ${type}]; }`;
  const text = `pipeline P { ${source('Orders', 'text')} ${source('Shops', codeType)}
    Orders -> Join; Shops -> Join.lookup; block Join oftype TableJoiner { ${settings} } }`;
  const document = {
    text,
    path: join(folder, 'p.jv'),
    workingFolder: folder,
    parameters: {},
    extensions: [],
  };
  const previewer = new Previewer();
  return (keys?) =>
    previewer.answer(
      { kind: 'keys', document, pipeline: 'P', block: 'Join', keys },
      { fetched: {}, runaways: [], startEngine },
    );
}

const byCode = { pairs: [{ main: 'Code', lookup: 'Code' }], loose: false };

it.each([
  ['is not set up', '', 'text', undefined, { suggestions: [{ found: 999, tried: 1000 }] }],
  [
    'fails on a repeated key',
    'match: { "Code": "Code" };',
    'text',
    byCode,
    { counts: { main: { matched: 59_999 }, repeated: { listed: [{ key: ['1'], lines: [2, 60_001] }] } } },
  ],
  ['has keys of two types', 'match: { "Code": "Code" };', 'integer', byCode, { cure: { further: 59_999 } }],
])('goes from the samples to all rows while the join %s', async (_, settings, type, keys, expected) => {
  const ask = formOf(settings, type);
  expect(await ask(keys)).toMatchObject({ complete: false });
  await expect.poll(() => ask(keys), { timeout: 60_000 }).toMatchObject({ complete: true, ...expected });
});

it('gives up a count that a newer one overtakes', async () => {
  const ask = formOf('');
  await expect.poll(() => ask(), { timeout: 60_000 }).toMatchObject({ complete: true });
  const [older, newer] = await Promise.all([ask(byCode), ask({ ...byCode, loose: true })]);
  expect([older, newer.mainRows]).toEqual([null, 60_000]);
});
