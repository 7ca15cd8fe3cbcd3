import { expect, it } from 'vitest';
import { errorPlace } from './error-place.ts';
import { namesAt } from './sql-completions.ts';

const table = (block: string, ...names: string[]) => ({
  input: 'default',
  block,
  columns: names.map((name) => ({ name, type: 'text' })),
});
const tables = [table('Shops', 'Code', 'Shop name', 'Größe'), table('Table', 'Order', '5" disk')];
const ofShops = ['Code', '"Shop name"', '"Größe"'];
const ofTable = ['"Order"', '"5"" disk"'];
const at = (query: string) => namesAt(query.replace('|', ''), query.indexOf('|'), tables);

it.each([
  ['select * from |', ['Shops', '"Table"']],
  ['select * from Shops join T|', ['Shops', '"Table"']],
  ['select |', [...ofShops, ...ofTable, 'Shops', '"Table"']],
  ['select C| from shops', [...ofShops, 'Shops', '"Table"']],
  ['select shops.| from Shops', ofShops],
  ['select S.C| from Shops s', ofShops],
  ['with x as (select t.| from Shops s, /* the other */ "Table" as t) from x', ofTable],
  ['select x.| from Shops s', []],
  ['select s."Shop n|" from Shops s', ['"Code"', '"Shop name"', '"Größe"']],
  ['select * from Shops s|', []],
  ['select count(*) as C|', undefined],
  ["select 'C|'", undefined],
  ['select 1 -- C|', undefined],
  ['select "Code"|', undefined],
])('completes %s', (query, expected) => {
  expect(at(query)?.options.map(({ apply }) => apply)).toEqual(expected);
});

it('replaces a quoted name with both its quotes', () => {
  expect(at('select "Shop n|" from Shops')).toMatchObject({ from: 7, to: 15, typed: 'Shop n' });
  expect(at('select "Sh| from Shops')).toMatchObject({ from: 7, to: 10, typed: 'Sh' });
});

it.each([
  ['s."Shop nam"', 's."Shop nam"'],
  ['Shop\n', 'Shop'],
  ['', 'where'],
])('underlines the word at an error’s offset: %j', (found, word) => {
  const written = '\n      select \'😀\', s."Shop nam"\n      from Shop\n      where\n    ';
  const shown = '\nselect \'😀\', s."Shop nam"\nfrom Shop\nwhere ';
  const { from, to } = errorPlace(written, written.lastIndexOf(found), shown);
  expect(shown.slice(from, to)).toBe(word);
  expect(errorPlace(written, 7, `${shown} x`)).toBeUndefined();
});
