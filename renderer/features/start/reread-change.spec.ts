import { expect, it } from 'vitest';
import type { RecipeStep } from '../../../app/contract/start.ts';
import { edit } from '../../../language/edit/edit.ts';
import { parse } from '../../../language/parse.ts';
import { viewOf } from '../../../language/view/view-of.ts';
import { canReread, readingChain } from './reading-chain.ts';
import { rereadChange } from './reread-change.ts';

const before = `pipeline P {
  File -> Split -> Drop -> Typed -> Save;

  block File oftype LocalFileExtractor { filePath: "a.csv"; }
  // The city sends this.
  block Split oftype CSVFileInterpreter { delimiter: "|"; }
  block Drop oftype RowDeleter { delete: [row 1]; }
  block Typed oftype TableInterpreter { header: true; columns: ["share" oftype Percent]; }
  block Save oftype SQLiteLoader { table: "t"; file: "t.sqlite"; }
}
`;
const step = (name: string, type: string, properties = {}): RecipeStep => ({ name, type, properties });
const columns = [{ column: 'share', type: 'decimal' }];
const table = step('Table', 'TableInterpreter', { header: true, columns });
const skipTitle = step('SkipTitle', 'CellRangeSelector', { select: { cells: 'range A3:**' } });

async function reread(text: string, steps: RecipeStep[]) {
  const model = await parse(text);
  const view = viewOf(model);
  const chain = readingChain(view.graphs[0], 'File')!;
  return edit(model, rereadChange(view, view.graphs[0]!, chain, { steps, noteTexts: [], trimmed: [] }));
}

it('changes only what differs, and keeps names, notes, own types and later blocks', async () => {
  const { text } = await reread(before, [
    step('Csv', 'CSVFileInterpreter', { delimiter: ';' }),
    skipTitle,
    table,
  ]);
  expect(text).toBe(
    before
      .replace('-> Drop', '-> SkipTitle')
      .replace('"|"', '";"')
      .replace(
        'Drop oftype RowDeleter { delete: [row 1]; }',
        'SkipTitle oftype CellRangeSelector { select: range A3:**; }',
      ),
  );
});

it.each([
  [before, ['File Excel', 'Excel PickSheet', 'PickSheet SkipTitle', 'SkipTitle Typed', 'Typed Save']],
  [
    'pipeline P { block File oftype LocalFileExtractor { filePath: "a.xlsx"; } }',
    ['File Excel', 'Excel PickSheet', 'PickSheet SkipTitle', 'SkipTitle Table'],
  ],
])('builds the chain for another format (%#)', async (text, pipes) => {
  const opening = [step('Excel', 'XLSXInterpreter'), step('PickSheet', 'SheetPicker', { sheetName: 'One' })];
  const { graphs } = await reread(text, [...opening, skipTitle, table]);
  expect(graphs[0]!.pipes.map(({ from, to }) => `${from} ${to}`).sort()).toEqual(pipes.toSorted());
  expect(graphs[0]!.blocks).toHaveLength(pipes.length + 1);
});

it('is offered up to the table, where the address is known', async () => {
  const view = viewOf(await parse(before));
  expect(['File', 'Drop', 'Typed', 'Save'].map((block) => canReread(view, 'P', block))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(canReread(viewOf(await parse(before.replace('"a.csv"', 'requires FILE'))), 'P', 'File')).toBe(false);
});

it('keeps a date column, with the formats and empty values that it needs', async () => {
  const text = before.replace(
    'oftype Percent]; }',
    'oftype date]; emptyValues: ["-"]; dateFormats: ["d.M.yy"]; }',
  );
  const asText = step('Table', 'TableInterpreter', {
    header: true,
    columns: [{ column: 'share', type: 'text' }],
  });
  const reading = [
    step('Csv', 'CSVFileInterpreter', { delimiter: '|' }),
    step('Drop', 'RowDeleter', { delete: [{ cells: 'row 1' }] }),
  ];
  expect((await reread(text, [...reading, asText])).text).toBe(text);
});

it('does not take a block type of the file for the built-in one of that name', async () => {
  const own = `${before}composite blocktype CellRangeSelector { input a oftype Sheet; output b oftype Sheet; }`;
  await expect(reread(own, [step('Csv', 'CSVFileInterpreter'), skipTitle, table])).rejects.toThrow(
    /needs the built-in CellRangeSelector/,
  );
});

it("leaves the rule for another table's notes alone", async () => {
  const withNotes = async (model, name, noteTexts) => {
    const view = viewOf(model);
    const noted = step('Table', 'TableInterpreter', { columns: [{ column: 'share', type: 'NotANote' }] });
    const recipe = { steps: [step('Csv', 'CSVFileInterpreter'), noted], noteTexts, trimmed: [] };
    return edit(model, rereadChange(view, view.graphs[0], readingChain(view.graphs[0], name), recipe));
  };
  let model = await edit(await parse(before), { op: 'duplicate', graph: 'P', blocks: ['File'] });
  model = await withNotes(model, 'File', ['Source: the city']);
  model = await withNotes(model, 'File2', ['Draft']);
  model = await withNotes(model, 'File2', ['Final']);
  const rules = viewOf(model).definitions.filter(
    ({ kind, origin }) => kind === 'constraint' && origin === 'file',
  );
  expect(rules.map(({ name, rule }) => [name, rule.values])).toEqual([
    ['IsNoNote', ['Source: the city']],
    ['IsNoNote2', ['Final']],
  ]);
  expect(model.text).toMatch(/Typed oftype[^]*"share" oftype NotANote\b[^]*"share" oftype NotANote2/);
});
