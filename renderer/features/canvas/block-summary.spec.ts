import { expect, it } from 'vitest';
import { parse } from '../../../language/parse.ts';
import { viewOf } from '../../../language/view/view-of.ts';
import { blockSummary } from './block-summary.ts';

it.each([
  ['RowFilter', 'keep: `Bikes`\n  > 0;', 'Filter · Bikes > 0'],
  ['ColumnCalculator', 'columns: { "Wheels": `Bikes` * 2 };', 'Calculate · Wheels = Bikes * 2'],
  ['ColumnCalculator', 'columns: { "A": 1, "B": 2 };', 'Calculate · A, B'],
  ['ColumnRenamer', 'names: { "Old": "New" };', 'Rename · Old → New'],
  ['GapFiller', 'columns: ["A", "B"];', 'Fill down · A, B'],
  ['RowSorter', 'by: { "A": "descending", "B": "ascending" };', 'Sort · A ↓, B ↑'],
  ['DuplicateRemover', '', 'Remove duplicates'],
  ['TableGrouper', 'totals: { "Rows": count() };', 'Totals · Rows'],
  ['TableGrouper', 'by: ["Town"]; totals: { "A": count(), "B": sum(`b`) };', 'Totals · per Town · A, B'],
  ['TablePivoter', 'by: []; nameColumn: "Year"; total: sum(`b`);', 'Rows into columns · Year · sum(b)'],
  ['TableJoiner', 'match: { "Shop": "Code", "Day": "Day" };', 'Join · Shop = Code, Day'],
  ['SQLQuery', 'query: """\n  select *\n  from A\n""";', 'SQL · select * from A'],
])('sums up a %s in one line', async (type, properties, line) => {
  const { graphs, blockTypes } = viewOf(
    await parse(`pipeline P { block It oftype ${type} { ${properties} } }`),
  );
  expect(
    blockSummary(
      graphs[0]!.blocks[0]!,
      blockTypes.find(({ name }) => name === type),
    ),
  ).toBe(line);
});
