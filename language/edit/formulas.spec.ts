import { describe, expect, it } from 'vitest';
import { Builder } from '../builder.ts';
import { parse } from '../parse.ts';
import { viewOf } from '../view/view-of.ts';
import { copyBlocks } from './copy.ts';
import { edited, refusal } from './fixtures/edited.ts';

const pipeline = (chain: string, blocks: string, rest = '') => `pipeline P {
  Source -> Typed${chain};

  block Source oftype CSVExtractor {
    url: "https://example.org/rain.csv";
  }

  block Typed oftype TableInterpreter {
    columns: ["Town" oftype text, "Rain" oftype decimal, "Days" oftype integer];
  }
${blocks}}
${rest}`;
const block = (name: string, type: string, ...lines: string[]) =>
  `\n  block ${name} oftype ${type} {\n${lines.map((line) => `    ${line}\n`).join('')}  }\n`;
const start = pipeline('', '');
const errorsOf = async (text) => (await parse(text)).diagnostics.filter(({ severity }) => severity === 1);

describe('a new calculation', () => {
  const calculate = (formula) => ({
    op: 'calculateColumn',
    graph: 'P',
    after: 'Typed',
    formula,
    outputColumn: 'X',
  });
  const typeOf = async (formula, text = start) =>
    (await parse(await edited(calculate(formula), text))).graphs[0].blocks.at(-1).type;

  it('is a TableTransformer while the file stays portable, also in a spreadsheet’s spelling', async () => {
    const text = await edited(calculate('=AND(UPPER(Town) <> "A"; Rain ^ 2 > 1)'), start);
    expect(text).toContain('  x: uppercase(town) != "A" and rain pow 2 > 1;\n');
    expect((await parse(text)).obstacles).toEqual([]);
  });

  it.each([
    'ROUND(Rain; 1)',
    'LEN(Town)',
    'Rain / Days / 2',
    `Town = """'a' "b" c"""`,
    '1 if Rain > 1 else 2',
  ])('is a ColumnCalculator for %s', async (formula) =>
    expect(await typeOf(formula)).toBe('ColumnCalculator'),
  );

  it('is a ColumnCalculator in a file that Jayvee does not run anyway', async () => {
    const own = start.replace('integer];', 'integer];\n    emptyValues: [""];');
    expect(await edited(calculate('Rain / Days'), own)).toBe(
      pipeline(
        ' -> CalculateX',
        block('CalculateX', 'ColumnCalculator', 'columns: { "X": `Rain` / `Days` };'),
      ).replace('integer];', 'integer];\n    emptyValues: [""];'),
    );
  });

  it('never takes the file’s own ColumnCalculator for the built-in one', async () => {
    const own = `${start}builtin blocktype ColumnCalculator { input a oftype Table; output b oftype Table; }\n`;
    expect(await typeOf('ROUND(Rain; 1)', own)).toBe('TableTransformer');
  });

  it('leaves the file’s syntax as it is', async () => {
    const text = await edited([calculate('LEN(Town) + LEN(Town) + LEN(Town)')], start);
    expect((await parse(text)).syntax).toBe('v0.6');
  });
});

describe('editing a formula', () => {
  const transformer = pipeline(
    ' -> Mean',
    block('Mean', 'TableTransformer', 'inputColumns: ["Rain"];', 'outputColumn: "Half";', 'uses: Half;'),
    '\n// Checked against the gauge.\ntransform Half {\n  from rain oftype decimal;\n  to half oftype decimal;\n\n  half: rain / 2;\n}\n',
  );
  const set = (formula, more = {}) => ({ op: 'setFormula', graph: 'P', block: 'Mean', formula, ...more });

  it('converts the block when it must, and keeps what was said about the transform', async () => {
    expect(await edited(set('ROUND(Rain / 2; 1)'), transformer)).toBe(
      pipeline(
        ' -> Mean',
        block(
          'Mean',
          'ColumnCalculator',
          '// Checked against the gauge.',
          'columns: { "Half": round(`Rain` / 2, 1) };',
        ),
      ),
    );
  });

  it('does not convert it for what Jayvee has, even in a file that is not portable', async () => {
    const own = transformer.replace('integer];', 'integer]; emptyValues: [""];');
    expect(await edited(set('Rain / 3'), own)).toBe(own.replace('rain / 2', 'rain / 3'));
  });

  it('leaves a transform that another block uses', async () => {
    const text = await edited(
      [{ op: 'duplicate', graph: 'P', blocks: ['Mean'] }, set('ABS(Rain)')],
      transformer,
    );
    expect(text).toContain('half: rain / 2;');
    expect(await errorsOf(text)).toEqual([]);
  });

  it('goes on in the ColumnCalculator', async () => {
    const text = await edited([set('ABS(Rain)'), set('Rain + 1', { outputColumn: 'More' })], transformer);
    expect(text).toContain('columns: { "More": `Rain` + 1 };');
  });
});

describe('a named list', () => {
  const calculator = (...lines) => pipeline(' -> Calc', block('Calc', 'ColumnCalculator', ...lines));
  const tall = calculator('columns: {', '  "A": `Rain`*2, // doubled', "  'B': (`A` + 1),", '};');
  const set = (entries) => ({
    op: 'setProperty',
    graph: 'P',
    block: 'Calc',
    property: 'columns',
    value: { entries: Object.entries(entries).map(([name, formula]) => ({ name, value: { formula } })) },
  });

  it('is shown with plain names of columns', async () => {
    expect(viewOf(await parse(tall)).graphs[0].blocks[2].properties.columns).toEqual(
      set({ A: 'Rain*2', B: '(A + 1)' }).value,
    );
  });

  it('changes only in the entry that differs', async () => {
    expect(await edited(set({ A: 'Rain*2', C: '(A + 1)', D: 'Town & C' }), tall)).toBe(
      calculator(
        'columns: {',
        '  "A": `Rain`*2, // doubled',
        "  'C': (`A` + 1),",
        '  "D": concat(`Town`, `C`),',
        '};',
      ),
    );
  });

  it('gets a line for each entry when it outgrows its line', async () => {
    const long = 'IF(Rain > 100; "more than a hundred"; "up to a hundred millimetres")';
    expect(await edited(set({ A: 'Rain', B: long }), calculator('columns: { "A": `Rain` };'))).toBe(
      calculator(
        'columns: {',
        '  "A": `Rain`,',
        '  "B": if(`Rain` > 100, "more than a hundred", "up to a hundred millimetres"),',
        '};',
      ),
    );
  });

  it('can be emptied and filled again', async () => {
    const one = calculator('columns: { "A": `Rain` };');
    expect(await edited(set({}), one)).toBe(calculator('columns: {};'));
    expect(await edited([set({}), set({ A: 'Rain' })], one)).toBe(one);
  });

  it('refuses a formula with a mistake, but not one that had it before', async () => {
    expect(await refusal(set({ A: 'Rian' }), tall)).toBe(
      'The table has no column "Rian". Did you mean "Rain"?',
    );
    expect(await edited(set({ Z: 'Rain*2', B: '(A + 1)' }), tall)).toBe(tall.replace('"A"', '"Z"'));
  });
});

describe('renameColumnUses', () => {
  const rename = (more = {}) => ({
    op: 'renameColumnUses',
    graph: 'P',
    block: 'Calc',
    from: 'Old',
    to: 'Ne`w',
    ...more,
  });
  // `#` is the column that is renamed. `Old` is another one of that name.
  const text = (plain, quoted, maker = 'Ne`w') =>
    pipeline(
      ' -> Calc -> Keep -> Over -> Fill -> Swap -> Late;\n  Fill -> Drop -> Again -> Pick',
      [
        block('Calc', 'ColumnCalculator', `columns: { "${maker}": \`Rain\`, "Twice": \`#\` * 2 };`),
        block('Keep', 'RowFilter', 'keep: (`#`) > 1 and `Town` != "Old";'),
        block('Over', 'ColumnCalculator', 'columns: { "#": ifEmpty(`#`, 0) };'),
        block('Fill', 'GapFiller', "columns: ['Town', '#'];"),
        block('Swap', 'ColumnRenamer', 'names: { "#": "Town", "Town": "Old" };'),
        block('Late', 'RowFilter', 'keep: `Old` != "";'),
        block('Drop', 'ColumnRemover', 'columns: ["#"];'),
        block('Again', 'ColumnCalculator', 'columns: { "Old": 1 };'),
        block('Pick', 'ColumnSelector', 'columns: ["Old"];'),
      ]
        .join('')
        .replaceAll('`#`', `\`${quoted}\``)
        .replaceAll('#', plain),
    );

  it('follows the column through each branch, and stops where the name means another', async () => {
    const renamed = await edited(rename(), text('Old', 'Old'));
    expect(renamed).toBe(text('Ne`w', 'Ne``w'));
    expect(await errorsOf(renamed)).toEqual([]);
  });

  it('does the same before the column itself is renamed', async () => {
    expect(await edited(rename(), text('Old', 'Old', 'Old'))).toBe(text('Ne`w', 'Ne``w', 'Old'));
  });

  it('refuses a name that a later block makes', async () => {
    const clash = pipeline(
      ' -> Calc -> Later',
      block('Calc', 'ColumnCalculator', 'columns: { "New": 1 };') +
        block('Later', 'ColumnCalculator', 'columns: { "New": 2, "Sum": `Old` };'),
    );
    expect(await refusal(rename({ to: 'New' }), clash)).toBe(
      'Later has a column "New" of its own. Choose another name.',
    );
  });
});

describe('blocks with formulas', () => {
  const blocks =
    block('Calc', 'ColumnCalculator', 'columns: {', '  "Wet": if(`Rain` > 5, """a\n "b" """, "c")', '};') +
    block('Keep', 'RowFilter', 'keep: `Wet` != "c";');
  const text = pipeline(' -> Calc -> Keep', blocks);

  it('are copied and pasted as they are', async () => {
    const copied = copyBlocks(await parse(text), 'P', ['Calc', 'Keep']);
    expect(await edited({ op: 'paste', graph: 'P', text: copied }, start)).toContain(blocks);
  });

  it('go into a composite and come out again', async () => {
    const grouped = await edited(
      { op: 'group', graph: 'P', blocks: ['Calc', 'Keep'], type: 'Wet', name: 'W' },
      text,
    );
    expect(await errorsOf(grouped)).toEqual([]);
    expect(await edited({ op: 'ungroup', graph: 'P', block: 'W' }, grouped)).toBe(text);
  });

  const composite = (value) =>
    pipeline(
      ' -> Some',
      block('Some', 'Above', `least: ${value};`),
      `\ncomposite blocktype Above {\n  input a oftype Table;\n  output b oftype Table;\n  property least oftype integer;\n\n  a -> Keep -> b;\n${block('Keep', 'RowFilter', 'keep: `Days` * least > 1;')}}\n`,
    );
  const ungroup = { op: 'ungroup', graph: 'P', block: 'Some' };

  it('get the value of the composite’s property when they leave it', async () => {
    expect(await edited(ungroup, composite('1 + 2'))).toContain('keep: `Days` * (1 + 2) > 1;');
    expect(await refusal(ungroup, composite('requires LEAST'))).toMatch(/needs a fixed value/);
  });

  it('tell a column from a property of the same name', async () => {
    const set = {
      op: 'setProperty',
      graph: 'Above',
      block: 'Keep',
      property: 'keep',
      value: '`least` > least',
    };
    const next = await edited(set, composite('1'));
    expect(next).toContain('keep: `least` > least;');
    expect(viewOf(await parse(next)).graphs[1].blocks[0].properties.keep).toEqual({ formula: set.value });
  });

  it('come from the builder, where a text is taken for the formula', async () => {
    const model = await Builder.on(() => parse(''))
      .pipeline('P')
      .block('Source', 'CSVExtractor', { url: 'https://example.org/rain.csv' })
      .block('Typed', 'TableInterpreter', { columns: [{ column: 'Day of rain', type: 'date' }] })
      .filter('Keep', 'YEAR(Day of rain) = 2024')
      .calculate('Calc', 'Month', 'MONTH(Day of rain)')
      .block('Names', 'ColumnRenamer', { names: { entries: [{ name: 'Month', value: 'M' }] } })
      .build();
    expect(model.text.match(/(keep|names|columns): (?!\[).*/g)).toEqual([
      'keep: year(`Day of rain`) == 2024;',
      'columns: { "Month": month(`Day of rain`) };',
      'names: { "Month": "M" };',
    ]);
    expect(model.diagnostics.filter(({ severity }) => severity === 1)).toEqual([]);
  });
});
