import { expect, it } from 'vitest';
import { importPath } from '../../sources/import-path.ts';
import { parseWith, remarked } from '../../fixtures/marked-models.ts';

const type = (name: string, base = 'text') => `valuetype ${name} oftype ${base} { constraints: []; }`;
const files = {
  'a.jv': `publish ${type('A', 'Hidden')} ${type('Hidden')} publish ${type('Other')} pipeline P { block B oftype HttpExtractor { url: ""; } }`,
  'also-a.jv': `publish ${type('A')}`,
  'sub/via.jv': 'use { A as Alias } from "../a.jv"; publish Alias;',
  'sub/quiet.jv': 'use * from "../a.jv";',
  'diamond.jv': 'use * from "sub/via.jv"; use * from "sub/quiet.jv";',
  'back.jv': `use * from "./main.jv"; publish ${type('Back')}`,
  'broken.jv': `publish ${type('Fine')} publish ${type('Bad', 'Nothing')}`,
};

it.each([
  `use * from "a.jv"; ${type('V', 'A')} ${type('W', '«unresolved-name:Hidden»')} ${type('P')}`,
  `use { A } from "sub/via.jv"; ${type('V', 'A')}`,
  `use * from "sub/quiet.jv"; ${type('V', '«unresolved-name:A»')}`,
  `use * from "diamond.jv"; use * from "sub/quiet.jv";`,
  `use { A as Percent } from "a.jv"; transform T { from p oftype Percent; to t oftype text; t: p; }`,
  `use * from "a.jv"; ${type('«duplicate-name:A»')}`,
  `use * from "a.jv"; use { «duplicate-name:A» } from "also-a.jv";`,
  `use { A } from "a.jv"; «duplicate-name:use * from "also-a.jv";»`,
  `use { A as B, «duplicate-name:Other as B» } from "a.jv";`,
  `use { «duplicate-name:A» as X, «duplicate-name:A» as Y } from "a.jv";`,
  `use { «duplicate-name:A», «duplicate-name:A» } from "a.jv";`,
  `use * from «import-twice:"a.jv"»; use * from «import-twice:"./sub/../a.jv"»;`,
  `use { «not-published:Hidden», «not-published:P» } from "a.jv"; ${type('V', 'Hidden')}`,
  `use { A } from «import-absent:"none.jv"»; ${type('V', 'A')}`,
  `use * from «import-absent:"a"»; ${type('V', 'A')}`,
  `«import-cycle:use * from "main.jv";»`,
  `«import-cycle:use * from "back.jv";» ${type('V', 'Back')}`,
  `use * from «import-has-errors:"broken.jv"»; ${type('V', 'Fine')} ${type('W', 'Bad')}`,
  `publish ${type('V')} «published-twice:publish V as W;»`,
  `${type('V')} publish V; publish V;`,
  `${type('V')} publish ${type('W')} publish V as «published-twice:W»;`,
  `${type('V')} ${type('W')} publish W; publish V as «published-twice:W»;`,
  `use { A } from "a.jv"; publish A;`,
  `pipeline P { } publish «unresolved-name:P»;`,
  `use { A, «syntax:}» from "a.jv";`,
  `use * «syntax:as» All from "a.jv";`,
])('%s', async (text) => expect(await remarked(text, files)).toBe(text));

it('parses an import once, until it or something below it changes', async () => {
  const chain = {
    'one.jv': `use * from "two.jv"; publish ${type('One', 'Two')}`,
    'two.jv': `publish ${type('Two')}`,
  };
  const text = 'use * from "one.jv"; transform T { from a oftype One; to b oftype text; b: a; }';
  const importOf = (model) => [...model.source.imports.values()][0].source;
  const [first, second] = [await parseWith(text, chain), await parseWith(text, chain)];
  expect(importOf(first) === importOf(second)).toBe(true);
  const third = await parseWith(text, { ...chain, 'two.jv': `publish ${type('Two', 'integer')}` });
  expect([first, third].map(({ diagnostics }) => diagnostics.length)).toEqual([0, 1]);
});

it('says why a file cannot be read', async () => {
  const model = await parseWith(
    'use * from "a.jv";',
    {},
    { readFile: () => Promise.reject(new Error('It is locked.')) },
  );
  expect(model.diagnostics[0].message).toBe('"a.jv" cannot be read: It is locked.');
});

it.each([
  ['/a/b/main.jv', '../c/./d.jv', '/a/c/d.jv'],
  ['main.jv', '../../d.jv', '../../d.jv'],
  [undefined, './d.jv', 'd.jv'],
  ['C:\\My work\\main.jv', '../lib/d.jv', 'C:\\lib\\d.jv'],
  ['\\\\server\\share\\main.jv', 'd.jv', '\\\\server\\share\\d.jv'],
  ['sub\\main.jv', '../d.jv', 'd.jv'],
])('finds from %s the import %s', (importer, relative, path) =>
  expect(importPath(importer, relative)).toBe(path),
);
