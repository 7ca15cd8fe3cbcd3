import { describe, expect, it } from 'vitest';
import { edit } from '../../../../language/edit/edit.ts';
import { parse } from '../../../../language/parse.ts';
import { viewOf } from '../../../../language/view/view-of.ts';
import { leaveOutColumn, retypeColumn } from './table-changes.ts';

const [graph] = viewOf(
  await parse(`pipeline P {
    Typed -> Filter -> Rename;
    block Typed oftype TableInterpreter { columns: ["A" oftype integer, "B b" oftype text, "C" oftype text, "D" oftype text]; }
    block Filter oftype RowFilter { keep: \`A\` > 0 and \`B b\` != "C"; }
    block Rename oftype ColumnRenamer { names: { "D": "E" }; }
  }`),
).graphs;
const leaveOut = (block, column) => leaveOutColumn(graph!, { graph: 'P', block }, column);

it('takes a column that nothing uses from the list that makes it', () => {
  expect(leaveOut('Rename', 'C')).toMatchObject({ op: 'setProperty', block: 'Typed' });
});

it.each(['A', 'B b', 'E'])(
  'removes %s by a new block, since a block on the way needs or makes it',
  (column) => {
    expect(leaveOut('Rename', column)).toMatchObject({
      type: 'ColumnRemover',
      after: 'Rename',
      properties: { columns: [column] },
    });
  },
);

it('refuses a column that a later block uses', () => {
  expect(() => leaveOut('Filter', 'D')).toThrow('Rename uses D.');
});

describe('behind blocks that see a whole table', async () => {
  const table = (name, ...columns) =>
    `block ${name} oftype TableInterpreter { columns: [${columns.map((column) => `"${column}" oftype integer`).join(', ')}]; }`;
  const model = await parse(`pipeline P {
    May -> Stack; June -> Stack -> Join -> Sort; Shops -> Join.lookup;
    Visits -> Unique; Rain -> Query; Sales -> Totals; Years -> Pivot;
    ${table('May', 'Shop', 'N')} ${table('June', 'Shop', 'N')} ${table('Shops', 'Code', 'Size')}
    ${table('Visits', 'A', 'B')} ${table('Rain', 'A', 'Mm', 'C')} ${table('Sales', 'A', 'N')} ${table('Years', 'A', 'Year')}
    block Stack oftype TableStacker { }
    block Join oftype TableJoiner { match: { "Shop": "Code" }; }
    block Sort oftype RowSorter { by: { "Shop": "ascending" }; }
    block Unique oftype DuplicateRemover { }
    block Query oftype SQLQuery { query: "select mm * 2 as A from Rain"; }
    block Totals oftype TableGrouper { by: ["A"]; totals: { "N": count() }; }
    block Pivot oftype TablePivoter { by: ["A"]; nameColumn: "Year"; total: count(); }
  }`);
  const [graph] = viewOf(model).graphs;
  const leaveOut = (block, column) => leaveOutColumn(graph!, { graph: 'P', block }, column);
  const retype = (block, column) => retypeColumn(graph!, { graph: 'P', block }, column, 'text');

  it.each([
    ['Sort', 'N'],
    ['Sort', 'Size'],
    ['Unique', 'B'],
    ['Query', 'A'],
    ['Totals', 'N'],
    ['Pivot', '2024'],
  ])('leaves the blocks before %s alone to leave out %s', (block, column) => {
    expect(leaveOut(block, column)).toMatchObject({ type: 'ColumnRemover', after: block });
  });

  it('refuses to leave out what a join, a pivot or a query uses', () => {
    expect(() => leaveOut('Shops', 'Code')).toThrow('Join uses Code.');
    expect(() => leaveOut('Years', 'Year')).toThrow('Pivot uses Year.');
    expect(() => leaveOut('Rain', 'Mm')).toThrow('Query uses Mm.');
    expect(leaveOut('Rain', 'C')).toMatchObject({ op: 'setProperty', block: 'Rain' });
  });

  it('changes a type in each table that gives the column, but not through a total or a query', () => {
    expect(retype('Sort', 'N')).toMatchObject({ changes: [{ block: 'May' }, { block: 'June' }] });
    expect(retype('Sort', 'Size')).toMatchObject({ block: 'Shops' });
    expect(retype('Totals', 'A')).toMatchObject({ block: 'Sales' });
    expect(() => retype('Totals', 'N')).toThrow('follows from Totals');
    expect(() => retype('Query', 'A')).toThrow('follows from Query');
  });

  it.each(['Totals', 'Query', 'Pivot'])(
    'keeps rows and calculates behind %s, and not before it',
    async (block) => {
      const rule = { kind: 'range', min: 2 } as const;
      const kept = await edit(model, {
        op: 'keepRows',
        graph: 'P',
        block,
        column: 'A',
        primitive: 'integer',
        rule,
      });
      expect(kept.text).toContain(`${block} -> KeepByA`);
      const change = {
        op: 'calculateColumn',
        graph: 'P',
        after: block,
        formula: 'A * 2',
        outputColumn: 'B',
      } as const;
      expect((await edit(model, change)).text).toContain('"B": `A` * 2');
    },
  );
});
