import { expect, it } from 'vitest';
import { parseWith } from '../fixtures/marked-models.ts';

const block = (rest: string) => `pipeline P { block B oftype ${rest} }`;
const condition = (expression: string, type = 'text') => `constraint C on ${type}: ${expression};`;
const files = {
  'new.jv': 'publish valuetype V { property a oftype text; }',
  'lib.jv': `publish ${condition('true')}`,
};

it.each([
  ['pipeline P { pipe { from: A; to: B; } }', 'legacy', 'older Jayvee'],
  [block('TableTransformer { use: T; }'), 'legacy', '`use:`'],
  [block('TableTransformer { inputColumn: "a"; }'), 'legacy', '`inputColumn:`'],
  [`${condition('true')} transform C { }`, 'legacy', 'two kinds'],
  [block('TableInterpreter { columns: ["a" oftype text]; }'), 'v0.6', undefined],
  [block('TextFileInterpreter { lineBreak: /;/; encoding: "latin2"; }'), 'v0.6', undefined],
  [block('TextLineDeleter { lineBreak: /;/; }'), 'next', '`lineBreak:`'],
  [condition('lengthof value > 0'), 'next', '`lengthof`'],
  [condition('true if true else false'), 'next', '`if … else`'],
  [condition('value == missing'), 'next', '`missing`'],
  ['transform T { from missing oftype text; to a oftype text; a: missing; }', 'v0.6', undefined],
  ['use * from "new.jv";', 'v0.6', '"new.jv", line 1'],
  ['use * from "lib.jv"; publish C;', 'v0.6', 'pass on'],
  [block('TableInterpreter { emptyValues: []; }'), 'v0.6', 'only in Jayvee Studio'],
  [block('TextFileInterpreter { encoding: "utf-8"; }'), 'v0.6', 'encoding'],
  [block('CSVFileInterpreter { encoding: "utf8"; }'), 'v0.6', '`enoding:`'],
  [block('LocalFileExtractor { filePath: "../a"; }'), 'v0.6', '".."'],
  ['pipeline CO2 { }', 'v0.6', 'as a cell'],
  ['pipeline with { }', 'v0.6', 'as a keyword'],
  [condition('value / 2 / 2 > 0', 'decimal'), 'v0.6', 'another slash'],
  [`${condition('value matches /a/')} // why`, 'v0.6', 'another slash'],
  [condition('value == 1', 'Percent'), 'v0.6', '`==`'],
  [condition('true', 'DateYYYYMMDD'), 'v0.6', 'DateYYYYMMDD'],
])('%s is %s', async (text, syntax, obstacle) => {
  const model = await parseWith(text, files);
  expect(model.syntax).toBe(syntax);
  expect(model.obstacles.map(({ message }) => message)).toEqual(
    obstacle ? [expect.stringContaining(obstacle)] : [],
  );
});

it('takes the syntax with the most markers for a mixed file', async () => {
  const old = 'pipeline P { pipe { from: A; to: B; } pipe { from: B; to: C; } }';
  expect((await parseWith(old + condition('lengthof value > 0'))).syntax).toBe('legacy');
  expect((await parseWith(old + condition('lengthof value > lengthof "" + lengthof ""'))).syntax).toBe(
    'next',
  );
});
