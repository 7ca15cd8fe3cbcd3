import { expect, it } from 'vitest';
import { runBlock } from '../../../main/testing.ts';
import { limits } from '../../limits.ts';

const read = (text: string, properties = '') =>
  runBlock(`CSVInterpreter { ${properties} }`, { input: { text } });
const quotes = `enclosing: '"';`;
const backslash = String.raw`enclosing: '"'; enclosingEscape: "\\";`;
const stray = `${quotes} strayQuotes: true;`;

it.each([
  ['"a,b"', '', [['"a', 'b"']]],
  [' a , b ,', '', [[' a ', ' b ', '']]],
  ['  , \n \t\u00a0\n\n,', '', [['', ' '], [], [], ['', '']]],
  [
    ' \t \n\t',
    String.raw`delimiter: "\t";`,
    [
      ['', ' '],
      ['', ''],
    ],
  ],
  ['a  "b"', `delimiter: " "; ${quotes}`, [['a', '', 'b']]],
  ['a😀b', 'delimiter: "😀";', [['a', 'b']]],
  [' "a,""b""" ,c"d,""', quotes, [['a,"b"', 'c"d', '']]],
  ['"a\r\n\r\n b",c\nd', quotes, [['a\r\n\r\n b', 'c'], ['d']]],
  ['"a\n""","b\nc"', quotes, [['a\n"', 'b\nc']]],
  [String.raw`"a\"b\\","\n",c\"`, backslash, [['a"b\\', '\\n', 'c\\"']]],
  ['"a\\\nb"', backslash, [['a\\\nb']]],
  ['"Weird" Al,"a,b",""""', stray, [['"Weird" Al', 'a,b', '"']]],
  ['"a, b" c,d', stray, [['"a, b" c', 'd']]],
  ['"say "hi", then go" ,"x"', stray, [['say "hi", then go', 'x']]],
  ['""Weird" Al","say "hi""', stray, [['"Weird" Al', 'say "hi"']]],
  ['"5" nail","6" nail"', stray, [['5" nail', '6" nail']]],
  ['"a\nb","c" d', stray, [['a\nb', '"c" d']]],
])('reads %j with %j', async (text, properties, sheet) => {
  expect((await read(text, properties)).sheet).toEqual(sheet);
});

it('ends a row at a break that a custom lineBreak left, unless it is quoted', async () => {
  const definitions = `composite blocktype Bars {
    input i oftype File; output o oftype Sheet; i -> T -> C -> o;
    block T oftype TextFileInterpreter { lineBreak: /[|]/; }
    block C oftype CSVInterpreter { ${quotes} }
  }`;
  const { sheet } = await runBlock('Bars { }', { definitions, input: { file: 'a\r\nb\n|"c\n|d"\re' } });
  expect(sheet).toEqual([['a'], ['b'], ['c\n|d'], ['e']]);
});

it.each([
  ['a', 'delimiter: ";;";', 'delimiter', /one character/],
  ['a', 'delimiter: "";', 'delimiter', /one character/],
  ['a\nb,"c\nd', quotes, 'enclosing', /opens in line 2 is never closed/],
  ['a,"b\nc,"d"', quotes, 'enclosing', /In line 2.* opens in line 1/],
  ['a,"b\nc,"d"', stray, 'enclosing', /In line 2.* opens in line 1/],
  ['"a";"b"', quotes, 'delimiter', /line 1.*Set delimiter to ";"/],
  ['a\n"b""c"', backslash, 'enclosingEscape', /line 2.*Check enclosingEscape/],
])('fails on %j with %j', async (text, properties, property, message) => {
  const { report } = await read(text, properties);
  expect(report.problems).toMatchObject([
    { severity: 'error', property, message: expect.stringMatching(message) },
  ]);
});

it('refuses too many cells and an endless quoted field', async () => {
  expect((await read(','.repeat(limits.columns))).error).toMatch(/more than 100,000 cells/);
  const endless = `"${`${'x'.repeat(2 ** 20)}\n`.repeat(33)}`;
  expect((await read(endless, quotes)).error).toMatch(/opens in line 1 is still open after/);
});

it.each([
  ['a;b\n1;2', [/semicolons.*delimiter to ";"/]],
  ['a;b\n1,5;2,5', [/semicolons/]],
  ['a\tb\n1\t2', [/tabs.*delimiter to "\\t"/]],
  ['a,b\n1,"x"', [/line 2 starts with a quote.*enclosing/]],
  ['note\nfirst; second', []],
  ['a,b\n1;1,5" nail', []],
])('judges whether the settings fit %j', async (text, warnings) => {
  expect((await read(text)).warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});

it('takes a title with a comma above decimal commas for no wrong delimiter', async () => {
  const titled = 'Counts, made up\na;b\n1,5;2\n2,5;3\n3,5;4\n4,5;5';
  expect((await read(titled, 'delimiter: ";";')).warnings).toEqual([]);
  expect((await read('a,b\n1,2', 'delimiter: ";";')).warnings).toEqual([expect.stringMatching(/commas/)]);
});
