import { describe, expect, it } from 'vitest';
import { typeOfDefinition } from '../model/value-type.ts';
import { parse } from '../parse.ts';
import { typeOfExpression } from '../types/expression-type.ts';
import { primitives } from '../types/primitives.ts';
import { typeName } from '../types/type.ts';
import { constraintsOf, rowConstraintsOf } from './constraints.ts';
import { rootContext } from './context.ts';
import { evaluate } from './expression.ts';
import { contextInside, propertiesOf } from './properties.ts';
import { compileRowTransform, compileTransform } from './transform.ts';
import { INVALID, MISSING } from './values.ts';

const context = rootContext();
const elementsOf = async (text: string) => {
  const model = await parse(text);
  expect(model.hasSyntaxErrors).toBe(false);
  return model.ast.elements;
};

it.each([
  ['7.0', 7, 'integer'],
  ['1 + 2 * 3', 7, 'integer'],
  ['10 - 3 - 2', 5, 'integer'],
  ['1 + 0.5', 1.5, 'decimal'],
  ['6 / 3', 2, 'decimal'],
  ['-7 % 3', -1, 'decimal'],
  ['-2 pow 2', 4, 'decimal'],
  ['2 pow 3 pow 2', 64, 'decimal'],
  ['2 * 8 root 3', 4, 'decimal'],
  ['sqrt 9 + 7', 10, 'decimal'],
  ['round -2.5', -2, 'integer'],
  ['floor -0.5 + ceil 0.5', 0, 'integer'],
  ['uppercase "straße"', 'STRASSE', 'text'],
  ['lowercase "I"', 'i', 'text'],
  ['asDecimal "1,5"', 1.5, 'decimal'],
  ['lengthof "😀" + lengthof [1, 2, 3]', 5, 'integer'],
  ['1 in [1.0, 2.5] == true', true, 'boolean'],
  ['"abc" matches /b/', true, 'boolean'],
  ['true or false and false', true, 'boolean'],
  ['true xor true and false', false, 'boolean'],
  ['not true == false', true, 'boolean'],
  ['"a-b-c" replace /(\\w)-/ with "$1$&"', 'aa-b-c', 'text'],
  ['"ab" replace /a/ with "b" replace /bb/ with "c"', 'c', 'text'],
  ['1 if true else 2 if false else 3', 3, 'integer'],
  ['1 if true else 2.5', 1, 'decimal'],
  ['"a" replace /a/ with "b" if false else "c"', 'c', 'text'],
  ['[1, 2.5,]', [1, 2.5], 'Collection<decimal>'],
  ['[[], [1]]', [[], [1]], 'Collection<Collection<integer>>'],
  [`["\\t\\0", "\\\\", "\\d", "\\u0041", "x\\"]`, ['\t\0', '\\', 'd', 'u0041', 'x"'], 'Collection<text>'],
  ['1 / 0', INVALID, 'decimal'],
  ['1 % 0', INVALID, 'decimal'],
  ['0 pow -1', INVALID, 'decimal'],
  ['-8 root 3', INVALID, 'decimal'],
  ['2 root 0', INVALID, 'decimal'],
  ['false and 1 / 0 > 1', false, 'boolean'],
  ['true or 1 / 0 > 1', true, 'boolean'],
  ['1 if true else 1 / 0', 1, 'decimal'],
  ['missing + 1 / 0', MISSING, undefined],
  ['1 + missing', MISSING, undefined],
  ['"a" replace missing with invalid', INVALID, undefined],
  ['1 / 0 == invalid', true, undefined],
  ['missing == invalid', false, undefined],
  ['1 if missing else 2', MISSING, undefined],
  ['[1, missing]', MISSING, undefined],
  ['lowercase (5 if true else invalid)', INVALID, undefined],
])('%s', async (source, value, type) => {
  const [transform] = await elementsOf(`transform T { to r oftype text; r: ${source}; }`);
  const { expression } = transform.assignments[0];
  expect(evaluate(expression, context)).toEqual(value);
  const found = typeOfExpression(expression);
  expect(found && typeName(found)).toBe(type);
});

it('reads the text of a cell', () => {
  const read = (type: string, texts: string[]) => texts.map((text) => primitives[type].parse(text));
  expect(read('decimal', ['+7', '.5', '1,5', '9E-2', '1,000'])).toEqual([7, 0.5, 1.5, 0.09, 1]);
  expect(new Set(read('decimal', ['5.', ' 4', '1.000,5', '0x10', 'NaN', '1e999', '', '4\n']))).toEqual(
    new Set([undefined]),
  );
  expect(read('integer', ['007', '3.0', '1.5e1', '1.5', '9E-2'])).toEqual([7, 3, 15, undefined, undefined]);
  expect(read('boolean', ['TRUE', 'False', '1', 'yes', ''])).toEqual([
    true,
    false,
    undefined,
    undefined,
    undefined,
  ]);
});

describe('a transform', () => {
  const compiled = async (type: string, source: string, strict = true) => {
    const [transform] = await elementsOf(
      `transform T { from a oftype integer; to r oftype ${type}; from b oftype integer; r: ${source}; }`,
    );
    return compileTransform(transform, context, strict ? 'strict' : 'nullable');
  };

  it('passes a large integer along whole, and computes with the nearest double', async () => {
    expect((await compiled('integer', 'b'))([0, 2n ** 60n + 1n])).toBe(2n ** 60n + 1n);
    expect((await compiled('integer', 'a + b'))([1, 2n ** 60n])).toBe(2 ** 60);
  });

  it('gives no infinity, no minus zero and nothing of another type', async () => {
    expect((await compiled('decimal', 'a * b'))([1e308, 10])).toBe(INVALID);
    expect((await compiled('integer', 'a * b'))([-1, 0])).toBe(0);
    expect((await compiled('integer', 'invalid if a < 0 else a / b'))([1, 2])).toBe(INVALID);
  });

  it('compares a failed operand by the kind of table', async () => {
    expect((await compiled('boolean', 'a / b != 1', true))([1, 0])).toBe(INVALID);
    expect((await compiled('boolean', 'a / b != 1', false))([1, 0])).toBe(true);
    expect((await compiled('decimal', '0 if a / b == invalid else a / b', true))([1, 0])).toBe(0);
  });

  it('reads a row by header and position, keeping errors field by field', async () => {
    const [, transform] = await elementsOf(`
      valuetype R { property a oftype text; property b oftype text; property c oftype text; property d oftype text; property e oftype integer; }
      transform T { from l oftype SheetRow; to r oftype R; r: { e: asDecimal (l . 0), d: l . 9, c: l . "none", b: "x", b: l . -1, a: l . "twice" }; }`);
    const read = compileRowTransform(transform, context, ['twice', 'twice']);
    expect(read(['1.5', 'last'])).toEqual(['1.5', 'last', MISSING, INVALID, INVALID]);
    expect(read(['2'])).toEqual(['2', '2', MISSING, INVALID, 2]);
  });
});

describe('constraints', () => {
  const passing = async (constraint: string, values: unknown[]) => {
    const [type] = await elementsOf(
      `valuetype V oftype text { constraints: [C]; } constraint C ${constraint}`,
    );
    const [{ holds }] = constraintsOf(typeOfDefinition(type), rootContext({ MAX: '3' }));
    return values.filter(holds);
  };

  it.each([
    ['oftype AllowlistConstraint { allowlist: ["a", "1"]; }', ['a', 'A', 1], ['a']],
    ['oftype DenylistConstraint { denylist: ["a"]; }', ['a', 'A', 1, true], ['A']],
    ['oftype RegexConstraint { regex: /1/; }', ['a1b', 'b', 1], ['a1b']],
    ['oftype LengthConstraint { minLength: 2; }', ['a', 'ab', 123], ['ab']],
    ['oftype RangeConstraint { upperBound: requires MAX; }', [3, 4, '3 kg', 'kg', true, 2n], [3, '3 kg', 2n]],
    ['oftype RangeConstraint { lowerBound: 0; lowerBoundInclusive: false; }', [0, 0.1], [0.1]],
    ['on decimal: 1 / value > 0;', [0, 1], [1]],
    ['on text: value.length == 2;', ['😀', 'a'], ['😀']],
  ])('%s', async (constraint, values, passed) => expect(await passing(constraint, values)).toEqual(passed));

  it('come base first, in both forms of value type', async () => {
    const [type] = await elementsOf(`
      valuetype Small { property share oftype Percent; constraint small: share.number < 10; constraint two: EnumTwo on share; }`);
    const constraints = constraintsOf(typeOfDefinition(type), context);
    expect(constraints.map(({ name, holds }) => [name, holds(50)])).toEqual([
      ['ZeroToHundredDecimal', true],
      ['small', false],
      ['two', false],
    ]);
  });

  it('of a row see its cells, and do not hold on an error value', async () => {
    const [type] = await elementsOf(`
      valuetype R { property a oftype decimal; constraint ordered: a <= b; property b oftype decimal; constraint named: NonNegativeNumber on b; }`);
    const check = (cells: unknown[]) =>
      rowConstraintsOf(typeOfDefinition(type), context).map(({ holds }) => holds(cells));
    expect([check([1, 2]), check([1, -1]), check([MISSING, 2])]).toEqual([
      [true, true],
      [false, false],
      [false, true],
    ]);
  });
});

it('fills in defaults, other spellings, parameters and composite properties', async () => {
  const [pipeline, composite] = await elementsOf(`
    pipeline P { block A oftype C { n: requires N; } block B oftype TableTransformer { inputColumn: "a"; use: RemoveHttp; } }
    composite blocktype C { property n oftype integer; property url oftype text: "u"; block X oftype HttpExtractor { url: url; retries: n + 1; } }`);
  const [outer, legacy] = pipeline.elements;
  const inside = contextInside(outer, rootContext({ N: '2' }));
  expect(propertiesOf(composite.elements[2], inside)).toMatchObject({
    url: 'u',
    retries: 3,
    followRedirects: true,
  });
  const { inputColumns, uses } = propertiesOf(legacy, context);
  expect([inputColumns, uses.name]).toEqual([['a'], 'RemoveHttp']);
});
