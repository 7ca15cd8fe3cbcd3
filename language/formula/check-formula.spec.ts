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
  ])('works out %s', (formula, type, results) => {
    expect(check(formula)).toEqual({ problems: [], type, results });
  });

  it.each([
    [
      '2 * `Unit prize`',
      '`Unit prize`',
      'The table has no column "Unit prize". Did you mean "`Unit price`"?',
    ],
    ['`Unit price` + `round`', '`round`', expect.stringContaining('needs a number')],
    ['ROUND(n)', 'ROUND', 'There is no function "ROUND". Did you mean "round"?'],
    ['n = 1', '=', 'To compare two values, write ==. A formula does not start with =.'],
    ['n * 1,5', ',', 'Write a decimal number with a point, as in 1.5.'],
    ['`Unit price` n', 'n', 'An operator such as + or * is missing before this.'],
    ['n + 1 / 0', '1 / 0', 'This cannot be worked out for any row.'],
    ['n; } pipeline Q {', ';', 'A formula has no semicolon. A list is written as [1, 2, 3].'],
  ])('says what is wrong with %s, and where', (formula, place, message) => {
    const [problem] = check(formula).problems;
    expect([formula.slice(problem.from, problem.to), problem.message]).toEqual([place, message]);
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
