import { describe, expect, it } from 'vitest';
import { behindSales, joining, withShopTables } from '../fixtures/shop-tables.ts';
import { parse } from '../parse.ts';
import { isError } from '../validation/diagnostic.ts';
import { viewOf } from '../view/view-of.ts';
import { primitiveType } from './column.ts';

const viewOfB = (model) => viewOf(model).graphs[0].blocks.find(({ name }) => name === 'B');

/** The errors, each behind the text that it marks. Without any, the columns that `B` gives. */
async function outcome(text, options) {
  const model = await parse(text, options);
  const errors = model.diagnostics
    .filter(isError)
    .map(({ range, message }) => `${model.document.textDocument.getText(range)}: ${message}`);
  const columns = viewOfB(model)?.outputColumns?.map(({ name, type }) => `${name} ${type}`);
  return errors.join('\n') || (columns?.join(', ') ?? 'unknown');
}

const sales = 'Shop text, Name text, Count integer, Share Percent, Day date';

it.each([
  ['RowSorter { by: { "Day": "descending" }; }', sales],
  ['RowSorter { by: {}; }', '{}: Choose at least one column to sort by.'],
  ['RowSorter { by: { "day": "ascending" }; }', '"day": The table has no column "day". Did you mean "Day"?'],
  [
    'RowSorter { by: { "Day": "DESC" }; }',
    '"DESC": The order must be "ascending" or "descending". Did you mean "descending"?',
  ],
  ['DuplicateRemover { }', sales],
  [
    'DuplicateRemover { columns: ["Day", "Day"]; }',
    '"Day": "Day" is in this list more than once. Keep one of them.',
  ],
  [
    'TableGrouper { by: ["Share"]; totals: { "Count": sum(`Count`), "Top": max(`Share`) }; }',
    'Share Percent, Count integer, Top decimal',
  ],
  ['TableGrouper { by: ["Shop"]; totals: {}; }', 'Shop text'],
  ['TableGrouper { totals: {}; }', '{}: Add a total, or choose a column to group by.'],
  ['TableGrouper { totals: { "": count() }; }', '"": A column needs a name.'],
  [
    'TableGrouper { by: ["Day"]; totals: { "Day": count() }; }',
    '"Day": count(): The rows are grouped by "Day", so that name is taken. Give this total another name.',
  ],
  ['TablePivoter { by: ["Day"]; nameColumn: "Shop"; total: count(); }', 'unknown'],
  [
    'TablePivoter { by: ["Day"]; nameColumn: "Shp"; total: count(); }',
    '"Shp": The table has no column "Shp". Did you mean "Shop"?',
  ],
  [
    'TablePivoter { by: ["Day"]; nameColumn: "Shop"; total: average(`Count`); names: ["a", "b"]; }',
    'Day date, a decimal, b decimal',
  ],
  [
    'TablePivoter { by: ["Day"]; nameColumn: "Shop"; total: count(); names: ["Day"]; }',
    '"Day": The value "Day" of "Shop" would become a column, but the table keeps a column of that name. Rename that column first.',
  ],
  ['SQLQuery { query: "SELECT * FROM Sales"; }', 'unknown'],
  ['SQLQuery { query: " "; }', '" ": The query is empty. Write one that starts with SELECT.'],
])('%s', async (block, expected) => expect(await outcome(behindSales(block))).toBe(expected));

describe('a join', () => {
  it.each([
    ['match: { "Shop": "Code" };', `${sales}, Name 2 text, Floor decimal, Share 2 Percent`],
    ['match: { "Shop": "Code" }; columns: ["Floor", "Code"];', `${sales}, Floor decimal, Code text`],
    ['match: { "Shop": "Code" }; keep: "unmatched";', sales],
    [
      'match: { "Count": "Floor", "Share": "Share" }; keep: "both"; columns: ["Code"];',
      'Shop text, Name text, Count decimal, Share decimal, Day date, Code text',
    ],
    ['match: {};', '{}: Choose a column of each table that must be equal.'],
    [
      'match: { "Shop": "Code" }; keep: "mached";',
      '"mached": "keep" must be "all", "matched", "unmatched" or "both". Did you mean "matched"?',
    ],
    ['match: { "Shop": "Code" }; several: "last";', expect.stringContaining('"several" must be')],
    [
      'match: { "Shop": "Code" }; columns: ["Day"];',
      expect.stringContaining('"Day": The lookup table has no column "Day".'),
    ],
    [
      'match: { "Count": "Code" };',
      '"Count": "Count" of the main table holds integers, but "Code" of the lookup table holds texts, so they would never match. Give both the same type where they are read, or make a text of the other with toText(…).',
    ],
  ])('with %s', async (properties, expected) => expect(await outcome(joining(properties))).toEqual(expected));

  it('marks a missing key on its own side', async () => {
    expect(await outcome(joining(`match: { "Shop": 'Shop' };`))).toMatch(/^'Shop': The lookup table has no/);
    expect(await outcome(joining(`match: { "Shop": 'Code', "Code": 'Name' };`))).toMatch(
      /^"Code": The main table has no/,
    );
  });

  it('numbers a name until it is free', async () => {
    const join = (name) =>
      `block ${name} oftype TableJoiner { match: { "Shop": "Code" }; columns: ["Name"]; }`;
    const text = withShopTables(
      `Sales -> A -> B; Shops -> A.lookup; Shops -> B.lookup; ${join('A')} ${join('B')}`,
    );
    expect(await outcome(text)).toBe(`${sales}, Name 2 text, Name 3 text`);
  });

  it('shows the forms each table that arrives, and the main one as its input', async () => {
    const { inputTables, inputColumns } = viewOfB(await parse(joining('')));
    expect(inputTables.map(({ input, block, columns }) => [input, block, columns[0].name])).toEqual([
      ['default', 'Sales', 'Shop'],
      ['lookup', 'Shops', 'Code'],
    ]);
    expect(inputColumns[0].name).toBe('Shop');
    expect(viewOfB(await parse(joining('').replace('Sales -> B;', ''))).inputColumns).toBeUndefined();
  });
});

describe('a stack', () => {
  const stacking = (columns, properties = '') =>
    withShopTables(`More -> B; Shops -> B; block B oftype TableStacker { ${properties} }
      block More oftype TableInterpreter { columns: [${columns}]; }`);

  it.each([
    [
      '"Floor" oftype integer, "Share" oftype Percent',
      'sourceColumn: "From";',
      'Floor decimal, Share Percent, Code text, Name text, From text',
    ],
    ['"Share" oftype decimal', '', 'Share decimal, Code text, Name text, Floor decimal'],
    [
      '"Floor" oftype date',
      '',
      'B: The column "Floor" holds dates in "More", but decimals in "Shops". Give both the same type where they are read.',
    ],
    [
      '"A" oftype text',
      'sourceColumn: "Code";',
      '"Code": The tables already have a column "Code". Give the column for the source another name.',
    ],
    ['', '', 'unknown'],
  ])('of %s with %s', async (columns, properties, expected) => {
    expect(await outcome(stacking(columns, properties))).toBe(expected);
  });
});

it('refuses two tables that SQL cannot tell apart', async () => {
  const text = withShopTables(
    'Sales -> B; Shops -> SALES -> B; block SALES oftype DuplicateRemover { } block B oftype SQLQuery { query: "SELECT 1"; }',
  );
  expect(await outcome(text)).toBe(
    'SALES: SQL ignores letter case, so "B" cannot tell "Sales" from "SALES". Rename one of these blocks.',
  );
});

it('says that a join belongs outside a composite', async () => {
  const composite = (pipes) => `composite blocktype C { input i oftype Table; output o oftype Table; ${pipes}
    block B oftype TableJoiner { match: { "a": "a" }; } }`;
  expect(await outcome(composite('i -> B -> o;'))).toContain('this block belongs in a pipeline');
  expect(await outcome(composite('i -> B -> o; i -> B.lookup;'))).toContain(
    '"B" takes several tables, so it belongs in a pipeline.',
  );
});

describe('the flow of columns', () => {
  const stacks = (names) => names.map((name) => `block ${name} oftype TableStacker { }`).join('\n');

  it('passes thousands of diamonds, from the last block back', async () => {
    const steps = Array.from({ length: 3000 }, (_, step) => step).reverse();
    const pipes = steps.map((n) => `m${n}_ -> l${n}_ -> m${n + 1}_; m${n}_ -> m${n + 1}_;`).join('\n');
    const blocks = stacks(['B', 'm3000_', ...steps.flatMap((n) => [`l${n}_`, `m${n}_`])]);
    expect(await outcome(withShopTables(`${blocks} m3000_ -> B; Sales -> m0_; ${pipes}`))).toBe(sales);
  }, 30_000);

  it('ends in a circle', async () => {
    expect(await outcome(withShopTables(`Sales -> A -> B -> A; ${stacks(['A', 'B'])}`))).toMatch(
      /^A: The pipes run in a circle[^\n]*$/,
    );
  });

  it("hands an extension's effect all its inputs", async () => {
    const text = `${withShopTables('Shops -> B.more; Sales -> B; Sales -> B.more; block B oftype Names { }')}
      builtin blocktype Names { input first oftype Table; /** @many */ input more oftype Table; output o oftype Table; }`;
    const Names = (_, { inputs }) =>
      inputs.map(({ input, block, columns }) => ({
        name: `${input}:${block}:${columns.length}`,
        type: primitiveType('text'),
      }));
    expect(await outcome(text, { columnEffects: { Names } })).toBe(
      'first:Sales:5 text, more:Shops:4 text, more:Sales:5 text',
    );
  });
});
