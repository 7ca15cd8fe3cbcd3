import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { constraintsOf } from './constraints.ts';
import { typeOfDefinition } from '../model/value-type.ts';
import { rootContext } from './context.ts';
import { calculate, calculation } from './fixtures/calculate.ts';
import { compileTransform } from './transform.ts';
import { INVALID, MISSING } from './values.ts';

const byZero = 'fails: a division by zero';
const gives = async (formula: string, result: string) => expect(await calculate(formula)).toBe(result);

describe('NULL', () => {
  it.each([
    ...'+ - * / % pow root < <= > >= == !='
      .split(' ')
      .flatMap((sign) => [
        `\`integer\` ${sign} 2`,
        `2.5 ${sign} \`decimal\``,
        `\`integer\` ${sign} \`integer\``,
      ]),
    '-`integer`',
    'not `boolean`',
    'true xor `boolean`',
    '`text` == ""',
    '`text` != "a"',
    '`text` in ["a"]',
    '`text` matches /^/',
    '`text` replace /a/ with "b"',
    '`date` < date(2024, 3, 9)',
    '`date` != `datetime`',
    '1 if `boolean` else 2',
  ])('makes %s NULL', (formula) => gives(formula, 'empty'));

  it.each([
    ['true', 'empty', 'true'],
    ['false', 'false', 'empty'],
    ['`boolean`', 'empty', 'empty'],
  ])('beside %s gives %s for and, %s for or, on either side', async (other, and, or) => {
    for (const sides of [
      [other, '`boolean`'],
      ['`boolean`', other],
    ]) {
      await gives(sides.join(' and '), and);
      await gives(sides.join(' or '), or);
    }
  });

  it.each([
    ['`integer` == missing', 'true'],
    ['1 == missing', 'false'],
  ])('can be asked for: %s is %s', gives);
});

it.each([
  ['false and 1 / 0 > 1', 'false'],
  ['true or 1 / 0 > 1', 'true'],
  ['1 / 0 > 1 or true', byZero],
  ['`boolean` or 1 / 0 > 1', byZero],
  ['`boolean` and 1 / 0 > 1', byZero],
  ['1 / 0 != 1', byZero],
  ['1 % 0', byZero],
  ['9007199254740993 % 0', byZero],
  ['10 pow 308 * 10.5', 'fails: a number that is too large'],
  ['round(10 pow 308) * 10', 'fails: a number that is too large'],
  ['(-8) root 2', 'fails: a power or root that does not exist'],
  ['invalid if true else 1', 'fails: the formula says so'],
])('a failure: %s gives %s', gives);

describe('integers', () => {
  it.each([
    ['9007199254740992 + 1', '9007199254740993'],
    ['3037000499 * 3037000499', '9223372030926249001'],
    ['9223372036854775807 - 9223372036854775806', '1'],
    ['-9223372036854775807 % 10', '-7'],
    ['9007199254740993 > 9007199254740992', 'true'],
    ['9007199254740993 in [9007199254740992]', 'false'],
    ['1000000000 * 1000000000 in [asInteger("1e18")]', 'true'],
    ['1000000000 * 1000000000 == asInteger("1e18")', 'true'],
    ['9007199254740993 if true else 0', '9007199254740993'],
    ['9007199254740993 / 2', '4503599627370496'],
    ['9007199254740993 + 0.5', '9007199254740992'],
  ])('%s is %s', gives);

  it.each([
    ['+', (a, b) => a + b],
    ['-', (a, b) => a - b],
    ['*', (a, b) => a * b],
    ['<', (a, b) => a < b],
    ['==', (a, b) => a === b],
  ])('%s is exact to 64 bits, and gives a bigint only beyond 2^53', async (sign, exact) => {
    const { cellFor } = await calculation(`\`integer\` ${sign} asInteger(\`text\`)`);
    const cell = (value) =>
      typeof value === 'bigint' && (Number.isSafeInteger(Number(value)) || BigInt.asIntN(64, value) !== value)
        ? Number(value)
        : value;
    const integers = fc.oneof(
      ...[31n, 53n, 63n].map((bits) => fc.bigInt({ min: -(2n ** bits), max: 2n ** bits - 1n })),
      fc.bigInt({ min: 2n ** 53n - 2n, max: 2n ** 53n + 2n }),
    );
    fc.assert(
      fc.property(
        integers,
        integers,
        (a, b) => cellFor({ integer: cell(a), text: String(b) }) === cell(exact(a, b)),
      ),
      { seed: 11, numRuns: 2000 },
    );
  });
});

describe('dates', () => {
  it.each([
    ['2024-03-08T23:59:59.999', '> >= !='],
    ['2024-03-09T00:00:00', '<= >= =='],
    ['2024-03-09T00:00:00.001', '< <= !='],
  ])('9 March counts as its midnight against %s', async (datetime, holding) => {
    const row = { date: '2024-03-09', datetime };
    for (const sign of ['<', '<=', '>', '>=', '==', '!='])
      expect(await calculate(`\`date\` ${sign} \`datetime\``, row)).toBe(
        String(holding.split(' ').includes(sign)),
      );
    expect(await calculate('`datetime` in [date(2024, 3, 9)]', row)).toBe(String(holding.includes('==')));
  });

  it.each([
    ['`date` > "2024-03-09"', 'A date is written as date(2024, 3, 9).'],
    ['`date` == "2024-03-09"', 'A date is written as date(2024, 3, 9).'],
    ['`date` > 2024', 'A date is written as date(2024, 3, 9).'],
    ['`date` + 1', 'For dates, there are addDays and daysBetween.'],
    ['`date` matches /2024/', 'toText(…) makes a text of it.'],
  ])('%s is an error', async (formula, advice) => {
    expect((await calculation(formula)).errors).toEqual([expect.stringContaining(advice)]);
  });
});

describe('transforms and constraints keep the meaning that Jayvee gives them', () => {
  async function transform(from: string, to: string, source: string, table: 'strict' | 'nullable') {
    const model = await parse(`transform T { from a oftype ${from}; to r oftype ${to}; r: ${source}; }`);
    expect(model.diagnostics.filter(({ severity }) => severity === 1)).toEqual([]);
    return compileTransform(model.ast.elements[0], rootContext(), table);
  }

  it.each([
    ['boolean', 'boolean', 'a or true', MISSING, MISSING],
    ['boolean', 'boolean', 'a and false', MISSING, MISSING],
    ['integer', 'boolean', 'a != 1', MISSING, true],
    ['integer', 'integer', 'a + 1', 2 ** 53, 2 ** 53],
    ['integer', 'boolean', 'a == 9007199254740992', 2n ** 53n + 1n, true],
    ['text', 'integer', 'asInteger a', '9007199254740993', 2 ** 53],
    ['decimal', 'integer', 'round a', -2.5, -2],
    ['decimal', 'boolean', 'a * 10 pow 308 > 0', 10, true],
    ['integer', 'boolean', '9007199254740992 in [a]', 2n ** 53n + 1n, true],
    // With what is new.
    ['text', 'integer', 'rowNumber()', 'a', 1],
    ['decimal', 'decimal', 'round(a, 0)', -2.5, -3],
    ['integer', 'integer', 'abs(a) + 1', 2n ** 53n + 1n, 2 ** 53],
    ['text', 'date', 'toDate(a)', 'soon', INVALID],
    ['text', 'date', 'toDate(a) if a != "-" else missing', '2024-03-09', '2024-03-09'],
    ['date', 'boolean', 'a == toDateTime("2024-03-09")', '2024-03-09', true],
    ['date', 'boolean', 'a > date(2024, 1, 1) if a != missing else false', '2024-03-09', true],
  ])('from %s to %s: %s', async (from, to, source, cell, result) => {
    expect((await transform(from, to, source, 'nullable'))([cell])).toBe(result);
  });

  it('lets no value pass a constraint that fails or is NULL', async () => {
    const model = await parse(`valuetype Recent oftype text { constraints: [Since2020]; }
      constraint Since2020 on text: toDate(value) >= date(2020, 1, 1);`);
    const [{ holds }] = constraintsOf(typeOfDefinition(model.ast.elements[0]), rootContext());
    expect(['2020-01-01', '2019-12-31', 'soon', ''].map(holds)).toEqual([true, false, false, false]);
  });
});
