import { expect, it } from 'vitest';
import { parse } from '../../../../language/parse.ts';
import { viewOf } from '../../../../language/view/view-of.ts';
import { leaveOutColumn } from './table-changes.ts';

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
