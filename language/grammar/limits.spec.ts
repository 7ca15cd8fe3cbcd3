import { expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { parseWith } from '../fixtures/marked-models.ts';
import { isError } from '../validation/diagnostic.ts';

const errorsIn = async (text: string) =>
  (await parse(text)).diagnostics.filter(isError).map(({ code }) => code);
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const condition = (expression: string) => `constraint C on integer: ${expression} > 0;`;

it.each([
  ['parentheses', (depth: number) => '('.repeat(depth) + 'value' + ')'.repeat(depth)],
  ['sums in parentheses', (depth: number) => '(value + '.repeat(depth) + 'value' + ')'.repeat(depth)],
  ['signs', (depth: number) => '- '.repeat(depth) + 'value'],
])('takes %s 200 deep and refuses more', async (_, nested) => {
  expect(await errorsIn(condition(nested(200)))).toEqual([]);
  expect(await errorsIn(condition(nested(201)))).toEqual(['limit']);
  expect(await errorsIn(condition(nested(50_000)))).toEqual(['limit']);
});

it.each([
  ['calls', 'abs(', ')'],
  ['calls of a prefix word', 'round(', ', 1)'],
  ['named lists', '{ "a": ', ' }'],
])('takes %s 200 deep and refuses more', async (_, open, close) => {
  const nested = (depth: number) => errorsIn(condition(open.repeat(depth) + 'value' + close.repeat(depth)));
  expect(await nested(200)).not.toContain('limit');
  expect(await nested(200)).not.toContain('syntax');
  expect(await nested(201)).toEqual(['limit']);
  expect(await nested(50_000)).toEqual(['limit']);
});

it('counts a minus behind a column as an operator, and not as a level', async () => {
  expect(await errorsIn(condition('`a`' + ' - `a`'.repeat(900)))).not.toContain('limit');
});

it('never overflows the stack below the limits', async () => {
  const everyLevel = '(true or true and true xor true == 1 < 1 + 1 * 1 pow ';
  const { diagnostics } = await parse(condition(everyLevel.repeat(110) + '1' + ')'.repeat(110)));
  expect(diagnostics.filter(isError)).toHaveLength(1);
});

it('takes a long sum, and refuses an endless one', async () => {
  expect(await errorsIn(condition('value' + ' + value'.repeat(900)))).toEqual([]);
  expect(await errorsIn(condition('value' + ' + value'.repeat(50_000)))).toEqual(['limit']);
});

it('takes a long list of sums and negative numbers', async () => {
  expect(await errorsIn(`constraint C on integer: value in [${'-1, (value + 1), '.repeat(2000)}];`)).toEqual(
    [],
  );
});

it('refuses a file over 5 MB, counted in bytes', async () => {
  expect(await errorsIn(`//${'a'.repeat(5 * 1024 * 1024 - 2)}`)).toEqual([]);
  expect(await errorsIn(`//${'ä'.repeat(3 * 1024 * 1024)}`)).toEqual(['limit']);
});

it('takes a chain of 5,000 blocks', async () => {
  const text = `pipeline P {
    block Source oftype CSVExtractor { url: ""; }
    Source ${lines(5000, (index) => `-> b${index}`)};
    ${lines(5000, (index) => `block b${index} oftype RowDeleter { delete: [row 1]; }`)}
  }`;
  expect(await errorsIn(text)).toEqual([]);
});

const composite = (index: number, uses: number) => `composite blocktype c${index + 1} {
  input a oftype Table; output b oftype Table;
  a ${lines(uses, (use) => `-> b${use}`)} -> b;
  ${lines(uses, (use) => `block b${use} oftype c${index} { }`)} }`;
const innermost = `builtin blocktype c0 { input a oftype Table; output b oftype Table; }`;

it('refuses composites that are nested too deep, or open up to too many blocks', async () => {
  expect(await errorsIn(innermost + lines(200, (index) => composite(index, 1)))).toEqual([]);
  expect(await errorsIn(innermost + lines(201, (index) => composite(index, 1)))).toEqual(['limit']);
  expect(await errorsIn(innermost + lines(40, (index) => composite(index, 2)))).toContain('limit');
});

it('refuses value types that are built too high', async () => {
  const text = lines(
    5000,
    (index) => `valuetype t${index} oftype ${index < 4999 ? `t${index + 1}` : 'text'} { constraints: []; }`,
  );
  expect(await errorsIn(text)).toEqual(['limit']);
});

it('ends imports that never do', async () => {
  const model = await parseWith('use * from "a/x.jv";', {}, { readFile: async () => 'use * from "a/x.jv";' });
  expect(model.diagnostics.map(({ code }) => code)).toEqual(['limit']);
});

it('does not run a pattern that may never end', async () => {
  expect(
    await errorsIn(`transform T { to b oftype boolean; b: "${'a'.repeat(60)}!" matches /^(a+)+$/; }`),
  ).toEqual([]);
});
