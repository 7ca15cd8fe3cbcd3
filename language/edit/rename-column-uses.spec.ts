import { describe, expect, it } from 'vitest';
import { withShopTables } from '../fixtures/shop-tables.ts';
import { parse } from '../parse.ts';
import { isError } from '../validation/diagnostic.ts';
import { edited, refusal } from './fixtures/edited.ts';

const change = (block, from, to) => ({ op: 'renameColumnUses', graph: 'P', block, from, to });
const pick = (...names) => `block Pick oftype ColumnSelector { columns: ${JSON.stringify(names)}; }`;
const join = (properties) =>
  `Sales -> Join -> Pick; Shops -> Join.lookup; block Join oftype TableJoiner { ${properties} }`;

describe.each([
  [
    'a sort and totals',
    'Sales',
    'Shop',
    `Sales -> Sort -> Totals -> Pick;
    block Sort oftype RowSorter { by: { "‹Shop|New›": "ascending" }; }
    block Totals oftype TableGrouper { by: ["‹Shop|New›"]; totals: { "a": sum(\`Count\`), "b": count(\`‹Shop|New›\`) }; } ${pick('‹Shop|New›')}`,
  ],
  [
    'a total of the same name, which is another column',
    'Sales',
    'Count',
    `Sales -> Totals -> Pick;
    block Totals oftype TableGrouper { totals: { "Count": sum(\`‹Count|New›\`), "New": count() }; } ${pick('Count', 'New')}`,
  ],
  [
    'a pivot, whose names are values',
    'Sales',
    'Shop',
    `Sales -> Wide -> Pick;
    block Wide oftype TablePivoter { by: ["Day"]; nameColumn: "‹Shop|New›"; total: count(); names: ["Shop"]; } ${pick('Shop')}`,
  ],
  ["a join's main key", 'Sales', 'Name', `${join('match: { "‹Name|New›": "Name" };')} ${pick('‹Name|New›')}`],
  ["a join's lookup key", 'Shops', 'Name', `${join('match: { "Name": "‹Name|New›" };')} ${pick('Name')}`],
  [
    'an added column',
    'Shops',
    'Floor',
    `${join('match: { "Shop": "Code" }; columns: ["‹Floor|New›"];')} ${pick('‹Floor|New›')}`,
  ],
  [
    'an added column with a number',
    'Shops',
    'Name',
    `${join('match: { "Shop": "Code" };')} ${pick('Name', '‹Name 2|New›')}`,
  ],
  [
    'a name that it sets free',
    'Sales',
    'Name',
    `${join('match: { "Shop": "Code" }; columns: ["Name"];')} ${pick('‹Name|New›', '‹Name 2|Name›')}`,
  ],
  [
    'both sides of a join',
    'Sales',
    'Shop',
    `Sales -> Join -> Pick; Sales -> Totals -> Join.lookup;
    block Totals oftype TableGrouper { by: ["‹Shop|New›"]; totals: { "All": sum(\`Count\`) }; }
    block Join oftype TableJoiner { match: { "‹Shop|New›": "‹Shop|New›" }; } ${pick('‹Shop|New›', 'All')}`,
  ],
  [
    'all tables of a stack',
    'Sales',
    'Name',
    `Sales -> Stack -> Pick; Sales -> Once -> Stack;
    block Once oftype DuplicateRemover { columns: ["‹Name|New›"]; } block Stack oftype TableStacker { } ${pick('‹Name|New›')}`,
  ],
  [
    'the one table of a stack that has it',
    'Shops',
    'Floor',
    `Sales -> Stack -> Pick; Shops -> Stack;
    block Stack oftype TableStacker { } ${pick('‹Floor|New›')}`,
  ],
  [
    'no SQL that does not name it',
    'Sales',
    'Shop',
    `Sales -> Query -> Pick;
    block Query oftype SQLQuery { query: "SELECT 1 AS Shops"; } ${pick('Shops')}`,
  ],
])('a new name is followed through %s', (_, block, from, statements) => {
  const before = withShopTables(statements.replaceAll(/‹(.*?)\|.*?›/g, '$1'));
  const after = withShopTables(statements.replaceAll(/‹.*?\|(.*?)›/g, '$1'));
  const madeAnew = (text) =>
    text.replace(new RegExp(`(block ${block} [^]*?)"${from}" oftype`), '$1"New" oftype');

  it('before the column has it', async () => {
    expect(await edited(change(block, from, 'New'), before)).toBe(after);
  });

  it('and after', async () => {
    const text = await edited(change(block, from, 'New'), madeAnew(before));
    expect(text).toBe(madeAnew(after));
    expect((await parse(text)).diagnostics.filter(isError)).toEqual([]);
  });
});

it('leaves the later totals of the block alone', async () => {
  const text = (name) =>
    withShopTables(`Sales -> Totals -> Pick;
    block Totals oftype TableGrouper { totals: { "Count": count(), "b": sum(\`Count\`) }; } ${pick(name)}`);
  expect(await edited(change('Totals', 'Count', 'New'), text('Count'))).toBe(text('New'));
});

const stack = 'Sales -> Stack -> Pick; Shops -> Stack; block Stack oftype TableStacker { }';

it("lets a column take the name of another table's, so that a stack puts them together", async () => {
  const text = withShopTables(`${stack} ${pick('Shop')}`);
  expect(await edited(change('Shops', 'Code', 'Shop'), text)).toBe(text);
});

it.each([
  [
    change('Sales', 'Name', 'New'),
    `${stack} ${pick('Day')}`,
    'Shops has a column "Name" too, and Stack makes one column of both. Rename it behind Stack.',
  ],
  [
    change('Shops', 'Code', 'Shop'),
    `${stack} ${pick('Code')}`,
    'Pick uses "Code", but Stack would put it below another column of the new name.',
  ],
  [
    change('Sales', 'Shop', 'All'),
    'Sales -> T; block T oftype TableGrouper { by: ["Shop"]; totals: { "All": count() }; }',
    'T has a column "All" of its own.',
  ],
  [
    change('Sales', 'Shop', 'New'),
    'Sales -> Q; block Q oftype SQLQuery { query: "SELECT shop FROM Sales"; }',
    'The SQL of Q names "Shop"',
  ],
  [
    change('Sales', 'Shop', 'New'),
    `Sales -> Q -> Pick; block Q oftype SQLQuery { query: "FROM Sales"; } ${pick('Shop')}`,
    'Pick uses "Shop", but it is not known',
  ],
  [
    change('Sales', 'Name', 'New'),
    `Sales -> Join -> Pick; Shops -> Q -> Join.lookup; block Q oftype SQLQuery { query: "FROM Shops"; }
    block Join oftype TableJoiner { match: { "Shop": "Code" }; } ${pick('Name 2')}`,
    'Pick uses "Name 2", but it is not known',
  ],
])('refuses what it cannot follow: %#', async (renaming, statements, reason) => {
  expect(await refusal(renaming, withShopTables(statements))).toContain(reason);
});
