import { describe, expect, it } from 'vitest';
import { runBlock } from '../../../main/testing.ts';

const table = (columns, ...rows) => ({ columns, rows });

describe('a join', () => {
  const orders = table({ Shop: 'text' }, [''], ['b '], ['A'], ['Z']);
  const join = (properties: string, ...shops: string[]) =>
    runBlock(`TableJoiner { match: { "Shop": "Code" }; ${properties} }`, {
      inputs: [
        orders,
        { ...table({ Code: 'text' }, ...shops.map((code) => [code])), input: 'lookup', block: 'Shops' },
      ],
    });

  it('counts the rows without a match, and those that loose keys would cure', async () => {
    const { warnings, report } = await join('', 'A', 'B');
    expect(warnings).toEqual([
      '3 of 4 rows found no match in Shops, such as "b ". 1 would match if letter case and spaces were ignored: set "loose" to true.',
    ]);
    expect([report.rowsIn, report.rowsOut]).toEqual([4, 4]);
  });

  it("names a key that occurs twice, and the lookup's lines", async () => {
    expect((await join('', 'X', 'X', ...Array(7).fill('A'))).error).toBe(
      'The key "A" matches several rows of Shops: lines 3, 4, 5, 6, 7 and 2 more. Remove the duplicates there, or set "several" to "first" or "all".',
    );
  });

  it('counts the matched rows as left out where it keeps the others', async () => {
    expect((await join('keep: "unmatched";', 'A', 'A')).report).toMatchObject({
      rowsOut: 3,
      leftOut: 1,
      rejected: 0,
    });
  });

  it('gives a row for each of thousands of matches', async () => {
    const { rows } = await join(
      'keep: "matched"; several: "all";',
      ...Array(5000).fill('A'),
      ...Array(5000).fill('Z'),
    );
    expect(rows!.join('')).toBe('A'.repeat(5000) + 'Z'.repeat(5000));
  });
});

describe('totals', () => {
  const sales = table({ Town: 'text', Count: 'integer' }, ['Alder', 0], ['Birch', 2], ['Alder', 0]);
  const totals = (formula: string, input = sales) =>
    runBlock(`TableGrouper { by: ["Town"]; totals: { "T": ${formula} }; }`, { input });

  it('sets a row aside whose formula fails, and counts it in no total', async () => {
    const { rows, rejected } = await totals('sum(4 / `Count`) + count()');
    expect(rows).toEqual([['Birch', 3]]);
    expect(rejected.map(({ line }) => line)).toEqual([1, 3]);
  });

  it('sets a group aside whose total fails, with the line of its first row', async () => {
    const { rows, rejected } = await totals('count() / sum(`Count`)');
    expect(rows).toEqual([['Birch', 0.5]]);
    expect(rejected).toMatchObject([
      { line: 1, reason: 'T cannot be calculated: a division by zero', cells: ['Alder', null] },
    ]);
  });

  it('fails for a sum past 64 bits, and names the group', async () => {
    const { error } = await totals('sum(`Count`)', {
      ...sales,
      rows: [
        ['Alder', 2n ** 63n - 1n],
        ['Alder', 1],
      ],
    });
    expect(error).toBe('T cannot be calculated for "Alder": a sum too large for a whole number.');
  });

  it('folds a group whose rows lie far apart in a long table', async () => {
    const rows = Array.from({ length: 60_000 }, (_, row) => [`T${row % 20_000}`, row]);
    const found = await totals('list(`Count`, " ")', { ...sales, rows });
    expect(found.rows!.join()).toBe(
      rows
        .slice(0, 20_000)
        .map(([town, n]) => `${town},${n} ${+n + 20_000} ${+n + 40_000}`)
        .join(),
    );
  });
});

describe('rows into columns', () => {
  const pivot = (...rows) =>
    runBlock('TablePivoter { by: ["Town"]; nameColumn: "Item"; total: count(); }', {
      input: table({ Town: 'text', Item: 'text' }, ...rows),
    });

  it('fails where a value is the name of a column that stays', async () => {
    expect((await pivot(['Alder', 'Town'])).error).toMatch(
      /^The value "Town" of "Item" would become a column/,
    );
  });

  it('refuses to make thousands upon thousands of columns', async () => {
    const { error } = await pivot(...Array.from({ length: 5001 }, (_, row) => ['Alder', `I${row}`]));
    expect(error).toMatch(/^"Item" has more than 5,000 different values/);
  });
});

it('sorts letters with a stroke among their plain ones', async () => {
  const towns = ['Lyon', 'Ørsta', 'Łódź', 'Oslo', 'Strasse', 'Straße 1', 'Strauss'];
  const { rows } = await runBlock('RowSorter { by: { "Town": "ascending" }; }', {
    input: table({ Town: 'text' }, ...towns.map((town) => [town])),
  });
  expect(rows!.flat()).toEqual(['Łódź', 'Lyon', 'Ørsta', 'Oslo', 'Strasse', 'Straße 1', 'Strauss']);
});
