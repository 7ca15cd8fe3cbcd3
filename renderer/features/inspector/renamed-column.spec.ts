import { describe, expect, it } from 'vitest';
import { parse } from '../../../language/parse.ts';
import { viewOf } from '../../../language/view/view-of.ts';
import { renamedColumn } from './renamed-column.ts';

const table = 'block Typed oftype TableInterpreter { columns: ["A" oftype integer, "B" oftype integer]; }';

async function renaming(type: string, before: string, after: string, known = true) {
  const [first, second] = await Promise.all(
    [before, after].map(async (properties) =>
      viewOf(
        await parse(
          `pipeline P { block It oftype ${type} { ${properties} } ${known ? `${table} Typed -> It;` : ''} }`,
        ),
      ),
    ),
  );
  const blockType = first!.blockTypes.find(({ name }) => name === type);
  return renamedColumn(first!.graphs[0]!.blocks[0]!, second!.graphs[0]!.blocks[0]!, blockType);
}

describe.each([true, false])('where the text tells the columns: %s', (known) => {
  it.each([
    ['ColumnCalculator', 'columns: { "Old": `A` * 2 };', 'columns: { "New": `A` * 2 };'],
    ['ColumnRenamer', 'names: { "A": "Old" };', 'names: { "A": "New" };'],
    ['TableUnpivoter', 'keep: ["A"]; nameColumn: "Old";', 'keep: ["A"]; nameColumn: "New";'],
  ])('finds the new name of a column that a %s makes', async (type, before, after) => {
    expect(await renaming(type, before, after, known)).toEqual({ from: 'Old', to: 'New' });
  });

  it.each([
    ['ColumnSelector', 'columns: ["A"];', 'columns: ["B"];'],
    ['ColumnCalculator', 'columns: { "C": `A` };', 'columns: { "C": `B`, "D": 1 };'],
    ['ColumnCalculator', 'columns: { "C": 1, "D": 2 };', 'columns: { "D": 2, "C": 1 };'],
  ])('takes no other change of a %s for one', async (type, before, after) => {
    expect(await renaming(type, before, after, known)).toBeUndefined();
  });
});

it('finds the first renaming of a new block', async () => {
  expect(await renaming('ColumnRenamer', '', 'names: { "B": "New" };')).toEqual({ from: 'B', to: 'New' });
});
