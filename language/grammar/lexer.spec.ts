import { describe, expect, it } from 'vitest';
import { remarked } from '../fixtures/marked-models.ts';
import { tokenize } from './lexer.ts';
import { reservedIn } from './words.ts';

const images = (text: string, kind: string) =>
  tokenize(text)
    .tokens.filter((token) => token.tokenType.name === kind)
    .map((token) => token.image);

describe('a slash', () => {
  it.each([
    ['x: a / b / c;', []],
    ['x: a / b; // per 1/2', []],
    ['x: /a/; // or /b/', ['/a/']],
    ['x: s matches /a/ or s matches /b/;', ['/a/', '/b/']],
    ['x: s replace /a/ with "/" replace /b/ with "";', ['/a/', '/b/']],
    ['x: /^\\d+/\\d+$/;', ['/^\\d+/\\d+$/']],
    ['x: /[/;]/;', ['/[/;]/']],
    ['x: /(a/)/;', ['/(a/)/']],
    ['x: /a\\/;/;', ['/a\\/;/']],
    ['x: [/a/, /b/];', ['/a/', '/b/']],
    ['x: (/a/) if c else /b/\n;', ['/a/', '/b/']],
    ['x: s matches /a/ == true /* c */;', ['/a/']],
    ['x: matches / 2 / else / 3;', []],
    ['x: /"/; y: "/";', ['/"/']],
  ])('in %s', (text, regexes) => expect(images(text, 'REGEX')).toEqual(regexes));
});

it('ends a string at the first quote of its kind, and a comment at the first end', () => {
  expect(images(`"x\\" '"' "a\n// b" /* /* "c" */ "d"`, 'STRING')).toEqual([
    `"x\\"`,
    `'"'`,
    '"a\n// b"',
    '"d"',
  ]);
});

it('counts lines as editors do, whatever ends them', () => {
  const { tokens } = tokenize('\uFEFFa\r\n\tb\rc\nd');
  expect(tokens.map((token) => [token.startLine, token.startColumn])).toEqual([
    [1, 2],
    [2, 2],
    [3, 1],
    [4, 1],
  ]);
});

const softKeywords = [...new Set(Object.values(reservedIn).flatMap((words) => [...words]))];

describe.each(softKeywords)('the keyword %s', (word) => {
  it('works as a name', async () => {
    const inExpression = word === 'value' ? 'n' : word;
    const samples = [
      `pipeline W {
        W -> B;
        block W oftype HttpExtractor { url: requires W; }
        block B oftype TextFileInterpreter { }
      }`,
      `pipeline P { block A oftype HttpExtractor { url: ""; } pipe { from: A; to: W; } block W oftype TextFileInterpreter { } }`,
      `transform W { from ${inExpression} oftype integer; to r oftype integer; r: ${inExpression} - (${inExpression}) * -${inExpression}; }`,
      `transform T { to W oftype integer; W: 1; } publish T as W;`,
      `valuetype W oftype text { constraints: []; } valuetype V oftype W { constraints: []; } publish W;`,
      `constraint ${inExpression} on text: value != ""; valuetype V oftype text { constraints: [${inExpression}]; }`,
      `valuetype V { property W oftype integer; constraint W: EnumTwo on W; } valuetype R { property v oftype V; constraint c: v.W > 0; }`,
      `valuetype V { property W oftype text; } transform T { from r oftype SheetRow; to v oftype V; v: { W: r . 0 }; }`,
      `composite blocktype W {
        input W oftype File; output out oftype TextFile;
        property ${inExpression} oftype text: "utf8";
        W -> B -> out;
        block B oftype TextFileInterpreter { encoding: ${inExpression}; }
      }
      pipeline P { block B oftype W { ${inExpression}: "latin2"; } }`,
      `use { W } from "lib.jv"; valuetype V oftype W { constraints: []; }`,
      `use { W as Other, Percent as Share } from "lib.jv";`,
    ].map((sample) => sample.replace(/\bW\b/g, word));
    const files = {
      'lib.jv': `valuetype T oftype text { constraints: []; } publish T as ${word}; publish Percent;`,
    };
    for (const sample of samples) expect(await remarked(sample, files)).toBe(sample);
  });
});
