import { AstUtils } from 'langium';
import { describe, expect, it } from 'vitest';
import { calculate, calculation, columns } from '../evaluate/fixtures/calculate.ts';
import { typeOfExpression } from '../types/expression-type.ts';
import { primitives } from '../types/primitives.ts';
import { primitiveOf } from '../types/type.ts';
import { functionCases } from './fixtures/function-cases.ts';
import type { FormulaFunction } from './function.ts';
import { functions } from './functions.ts';

/** The operands of the function in its example. */
async function operandsOf({ name, example }: FormulaFunction) {
  const { expression } = await calculation(example.formula);
  const call = AstUtils.streamAst(expression).find((node) => (node.name ?? node.operator) === name);
  return (call.arguments ?? [call.operand]).map((operand) => ({
    source: operand.$cstNode.text,
    type: primitiveOf(typeOfExpression(operand, undefined, columns)),
  }));
}

it('has cases for every function, and for no other', () => {
  expect(Object.keys(functionCases).sort()).toEqual(functions.map(({ signature }) => signature).sort());
});

describe.each(functions)('$signature', async (entry) => {
  const { name, signature, example, optional = 0, repeats } = entry;
  const cases = functionCases[signature];
  const operands = await operandsOf(entry);
  const sources = operands.map(({ source }) => source);
  const call = (values: string[]) => calculate(`${name}(${values.join(', ')})`);
  /** The example with one operand after the other replaced, where `replace` gives something. */
  const inEachPosition = (replace) =>
    Promise.all(
      operands.flatMap(({ type }, position) =>
        replace(type) ? call(sources.with(position, replace(type))) : [],
      ),
    );

  it('gives the result of its example', async () => {
    expect(await calculate(example.formula)).toBe(example.result);
  });

  it('takes NULL in each position', async () => {
    expect(await inEachPosition((type) => (type ? `\`${type}\`` : 'missing'))).toEqual(cases.nulls);
  });

  it('takes the empty text wherever it takes a text', async () => {
    expect(await inEachPosition((type) => type === 'text' && '""')).toEqual(cases.emptyTexts ?? []);
  });

  it('fails with the cause of an operand that fails', async () => {
    const failing = (type) => type && `if(1 / 0 > 0, \`${type}\`, ${primitives[type].example})`;
    const failure = 'fails: a division by zero';
    const expected = cases.failures?.map((result) => result ?? failure);
    expect(await inEachPosition(failing)).toEqual(
      expected ?? operands.flatMap(({ type }) => (type ? failure : [])),
    );
  });

  it('is an error before the run with too few or too many operands', async () => {
    const counts = [entry.operands.length - optional - 1, ...(repeats ? [] : [entry.operands.length + 1])];
    // One and two operands are the two kinds of round.
    for (const count of counts.filter((count) => count >= 0 && !(name === 'round' && count % 3 > 0))) {
      expect(await call(Array.from({ length: count }, (_, position) => sources[position] ?? '1'))).toMatch(
        new RegExp(
          `^error: ${name} takes .* but has ${count || 'none'} here\\. It is written ${name}\\([^|]*$`,
        ),
      );
    }
  });

  it('is an error before the run with an operand of the wrong type', async () => {
    for (const position of sources.keys()) {
      const { accepts, words } = entry.operands[position] ?? entry.operands.at(-1);
      const [wrong, described] = accepts({ kind: 'collection' })
        ? ['1', 'an integer']
        : ['[true]', 'a list of'];
      expect(await call(sources.with(position, wrong))).toMatch(
        new RegExp(`^error: \`?${name}\`? needs ${words} here, but this is ${described}[^|]*$`),
      );
    }
  });

  it('meets its edges and bad values', async () => {
    expect(Object.keys(cases.edges)).not.toEqual([]);
    const results = await Promise.all(
      Object.keys(cases.edges).map(async (text) => [text, await calculate(text)]),
    );
    expect(Object.fromEntries(results)).toEqual(cases.edges);
  });
});

it.each([
  ['tirm("a")', 'There is no function "tirm". Did you mean "trim"?'],
  ['UPPER("a")', 'There is no function "UPPER". Did you mean "uppercase"?'],
  [
    'count()',
    'count sums up many rows, but a formula sees one row at a time. To sum up rows, use the block "Totals per group".',
  ],
  [
    'sum(`integer`)',
    'sum sums up many rows, but a formula sees one row at a time. To add up columns, write a + b. To sum up rows, use the block "Totals per group".',
  ],
])('knows no %s', async (formula, message) => {
  expect(await calculate(formula)).toBe(`error: ${message}`);
});
