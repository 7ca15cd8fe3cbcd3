import { describe, expect, it } from 'vitest';
import { edited } from '../edit/fixtures/edited.ts';
import { parse } from '../parse.ts';
import { checkFormula } from './check-formula.ts';
import { formulaOf } from './formula-of.ts';

const typed =
  'block Typed oftype TableInterpreter { columns: ["Unit price" oftype decimal, "n" oftype integer, "round" oftype text]; }';
const model = await parse(`pipeline P { ${typed} }`);
const sample = {
  columns: ['n', 'Unit price', 'round'],
  rows: [
    [2, 1.5, 'a'],
    [0, 3, 'b'],
  ],
};
const check = (formula) => checkFormula(model, { graph: 'P', after: 'Typed', formula, sample });

describe('checkFormula', () => {
  it.each([
    ['`Unit price` * n', 'decimal', [3, 0]],
    ['Unit price / n', 'decimal', [0.75, null]],
    ['(n + 1) * 2', 'integer', [6, 2]],
    ['uppercase`round`', 'text', ['A', 'B']],
    ['`round` matches /[a`"n]/', 'boolean', [true, false]],
    ['n if n > 0 else missing', 'integer', [2, null]],
    ['IFERROR(ROUND(Unit price / n; 1); -1)', 'decimal', [0.8, -1]],
    ['rowNumber() & ": " & n', 'text', ['1: 2', '2: 0']],
  ])('works out %s', (formula, type, results) => {
    expect(check(formula)).toEqual({ problems: [], type, results });
  });

  it.each([
    ['2 * `Unit prize`', '`Unit prize`', 'The table has no column "Unit prize". Did you mean "Unit price"?'],
    ['`Unit price` + `round`', '`round`', expect.stringContaining('needs a number')],
    ['RUND(n; 2)', 'RUND', 'There is no function "RUND". Did you mean "round"?'],
    ['SUM(n; 1)', 'SUM', expect.stringContaining('sums up many rows')],
    ['=IF(n <> 1; "a" & n; 2)', '2', expect.stringContaining('must be of one type')],
    [
      'LEFT(`round`)',
      'LEFT(`round`)',
      'left takes 2 values, but has 1 here. It is written left(text, count).',
    ],
    [
      '`round` = North',
      'North',
      'The table has no column "North". If it is a text, put it in quotes: "North".',
    ],
    ['n > 100,000', ',', expect.stringContaining('without commas')],
    ['IF(n > 1; 2', '(', 'This ( needs its closing ).'],
    ['n &', '&', '& needs a value on each side.'],
    ['`round` = "North', '"North', 'This text is never closed. Put " at its end.'],
    ['n + date(2023, 2, 29)', 'date(2023, 2, 29)', expect.stringContaining('addDays')],
    ['year(date(2023, 2, 29))', 'year(date(2023, 2, 29))', 'This cannot be worked out for any row.'],
    ['n * 1,5', ',', 'Write a decimal number with a point, as in 1.5.'],
    ['`Unit price` n', 'n', 'An operator such as + or * is missing before this.'],
    ['n + 1 / 0', '1 / 0', 'This cannot be worked out for any row.'],
    ['n; } pipeline Q {', ';', 'A semicolon can only part the values of a function.'],
  ])('says what is wrong with %s, and where', (formula, place, message) => {
    const [problem] = check(formula).problems;
    expect([formula.slice(problem.from, problem.to), problem.message]).toEqual([place, message]);
  });
});

describe('a formula in a property', () => {
  const text = `pipeline P { Typed -> Calc -> Keep; ${typed}
    block Calc oftype ColumnCalculator { columns: { "Twice as many": \`n\` * 2, "n": 1 }; }
    block Keep oftype RowFilter { } }`;
  const ask = async (question) => checkFormula(await parse(text), { graph: 'P', sample, ...question });

  it('sees the entries above it, and not itself', async () => {
    const calc = { block: 'Calc', property: 'columns', formula: 'Twice as many + n' };
    expect(await ask({ ...calc, entry: 1 })).toEqual({ problems: [], type: 'integer', results: [6, 0] });
    expect((await ask({ ...calc, entry: 0 })).problems[0].message).toContain('no column "Twice as many"');
  });

  it('must give what the property declares', async () => {
    const { problems } = await ask({ block: 'Keep', property: 'keep', formula: 'n + 1' });
    expect(problems[0].message).toMatch(/^This must give true or false, but it gives an integer/);
  });

  it('takes the types of the sample where the text does not tell the columns', async () => {
    const alone = await parse('pipeline P { block Keep oftype RowFilter { } }');
    const question = { graph: 'P', block: 'Keep', property: 'keep', formula: 'Unit price > n', sample };
    expect(checkFormula(alone, question)).toEqual({ problems: [], type: 'boolean', results: [false, true] });
  });
});

describe('the transform behind a formula', () => {
  const calculate = {
    op: 'calculateColumn',
    graph: 'P',
    after: 'Typed',
    formula: '(`Unit price` + 1) * n',
    outputColumn: 'Total €',
  };
  const start = `pipeline P {\n  ${typed}\n}\n`;

  it('is written with the block, and reads back as the formula', async () => {
    const text = await edited(calculate, start);
    expect(text).toBe(`pipeline P {
  Typed -> CalculateTotal;

  ${typed}

  block CalculateTotal oftype TableTransformer { inputColumns: ["Unit price", "n"]; outputColumn: "Total €"; uses: TotalFormula; }
}

transform TotalFormula {
  from unitPrice oftype decimal;
  from n oftype integer;
  to total oftype decimal;

  total: (unitPrice + 1) * n;
}
`);
    expect(formulaOf((await parse(text)).ast.elements[0].elements[2])).toBe(calculate.formula);
  });

  const setFormula = { op: 'setFormula', graph: 'P', block: 'CalculateTotal', formula: 'n > 1' };

  it('changes in place if no other block uses it', async () => {
    expect(await edited([calculate, setFormula], start)).toMatch(
      /inputColumns: \["n"\].*uses: TotalFormula; }\n}\n\ntransform TotalFormula {\n  from n oftype integer;\n  to total oftype boolean;\n\n  total: n > 1;\n}\n$/,
    );
  });

  it('is left alone if another block shares it', async () => {
    const duplicate = { op: 'duplicate', graph: 'P', blocks: ['CalculateTotal'] };
    const text = await edited([calculate, duplicate, setFormula], start);
    expect(text.match(/uses: \w+|total: .*/g)).toEqual([
      'uses: TotalFormula2',
      'uses: TotalFormula',
      'total: (unitPrice + 1) * n;',
      'total: n > 1;',
    ]);
  });
});
