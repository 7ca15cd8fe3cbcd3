import { describe, expect, it } from 'vitest';
import { behindSales, joining, withShopTables } from '../fixtures/shop-tables.ts';
import { completionsAt } from './completion/completions.ts';
import { openAtCursor } from './fixtures/test-workspace.ts';
import { hoverAt } from './hover.ts';
import { markupFor } from './markup.ts';
import { rename } from './rename.ts';

async function labels(marked) {
  const { model, offset, workspace } = await openAtCursor(marked);
  return (await completionsAt(model, offset, workspace)).offers.map(({ label }) => label);
}

const totalling = (total) => behindSales(`TableGrouper { totals: { "a": count(), "b": ${total} }; }`);
const sales = ['"Shop"', '"Name"', '"Count"', '"Share"', '"Day"'];
const shops = ['"Code"', '"Name"', '"Floor"', '"Share"'];

describe('completion', () => {
  it.each([
    [behindSales('TableGrouper { by: ["‸"]; }'), sales],
    [behindSales('RowSorter { by: { "Shop": "ascending", "‸" }; }'), sales.slice(1)],
    [behindSales('RowSorter { by: { "Shop": "‸" }; }'), ['"ascending"', '"descending"']],
    [joining('match: { "‸" };'), sales],
    [joining('match: { "Shop": "‸" };'), shops],
    [joining('columns: ["‸"];'), shops],
    [totalling('sum(`‸`)'), sales.map((name) => name.replaceAll('"', '`'))],
    [totalling('`‸`'), []],
    [withShopTables('Sales -> B; Shops -> B.‸\n block B oftype TableJoiner { }'), ['lookup', 'default']],
  ])('offers what fits: %#', async (text, expected) => expect(await labels(text)).toEqual(expected));

  it.each([
    [totalling('‸'), true],
    [totalling('round(sum(`Count`) / ‸, 2)'), true],
    [behindSales('TablePivoter { total: ‸; }'), true],
    [totalling('sum(abs(‸))'), false],
    [behindSales('RowFilter { keep: ‸; }'), false],
  ])('offers either summaries or what needs a row: %#', async (text, isForGroup) => {
    const offered = await labels(text);
    expect(['median', '`Count`', 'rowNumber', 'abs'].map((label) => offered.includes(label))).toEqual([
      isForGroup,
      !isForGroup,
      !isForGroup,
      true,
    ]);
  });
});

it.each([
  [totalling('su‸m(`Count`)'), /^sum\(number\)\n\nAdds the numbers up/],
  [totalling('count(), "Count": first(`Shop`), "c": sum(`Co‸unt`)'), /of type integer$/],
  [totalling('count(), "c‸": min(`Day`)'), /of type date$/],
  [joining('match: { "Count": "Flo‸or" };'), /^Floor · a column of type decimal$/],
  [joining('match: { "Cou‸nt": "Floor" };'), /^Count · a column of type integer$/],
  [joining('columns: ["Co‸de"];'), /^Code · a column of type text$/],
  [withShopTables('Sales -> B‸; block B oftype SQLQuery { }'), /SQL · Table \(any number\) → Table$/],
  [joining('').replace('TableJoiner', 'Table‸Joiner'), /^Join tables · Table, Table \(lookup\) → Table\n/],
])('hover tells %#', async (text, expected) => {
  const { model, offset } = await openAtCursor(text);
  expect(hoverAt(model, offset, markupFor())?.text).toMatch(expected);
});

it.each([
  [joining('match: { "Shop": "Co‸de" };'), 'only used here'],
  [
    behindSales('TablePivoter { by: []; nameColumn: "Shop"; total: count(); names: ["Bi‸rch"]; }'),
    'Put the cursor on',
  ],
])('does not rename a key or a value of the data: %#', async (text, reason) => {
  const { model, offset, workspace } = await openAtCursor(text);
  await expect(rename(model, offset, 'New', workspace)).rejects.toThrow(reason);
});
