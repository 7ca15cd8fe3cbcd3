import { globSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { awkward, Dice, sampleFiles } from '../edit/fixtures/awkward-files.ts';
import { tokenize } from '../grammar/lexer.ts';
import { format } from './format.ts';

const seeds = Number(process.env.EDIT_SEEDS ?? 60);

function expectSound(text) {
  const contentOf = (source) => {
    const { tokens, hidden } = tokenize(source);
    const all = [...tokens, ...hidden].sort((a, b) => a.startOffset - b.startOffset);
    return all.map((token) =>
      hidden.includes(token) ? token.image.replace(/\n[ \t]*/g, '\n') : token.image,
    );
  };
  const formatted = format(text);
  expect(contentOf(formatted)).toEqual(contentOf(text));
  expect(format(formatted)).toBe(formatted);
  return formatted;
}

it('tidies a file and keeps every comment', () => {
  const text = `  // top


use{A,B as C}from"./x.jv";pipeline P{// why
A->B // raw
->C;
      /**
       * Doc
       */
block A oftype X{select:range A 1 : C*;n:-(1+ 2)*3;


list:[1,2,/* no 3 */4];columns:["a" oftype T<x>,// first
"b" oftype text];}block B oftype Y{}
// last
}
constraint C on text:value.length>1
and value matches /a b/;`;
  expect(expectSound(text)).toBe(`// top

use { A, B as C } from "./x.jv";

pipeline P { // why
  A -> B // raw
    -> C;

  /**
   * Doc
   */
  block A oftype X {
    select: range A1:C*;
    n: -(1 + 2) * 3;

    list: [1, 2, /* no 3 */ 4];
    columns: [
      "a" oftype T<x>, // first
      "b" oftype text
    ];
  }

  block B oftype Y { }
  // last
}

constraint C on text: value.length > 1
  and value matches /a b/;
`);
});

it('keeps tabs, CRLF and a byte order mark', () => {
  expect(format('\uFEFFpipeline P {\r\n\tA->B;}')).toBe('\uFEFFpipeline P {\r\n\tA -> B;\r\n}\r\n');
});

it('is sound on every valid conformance case', () => {
  const paths = globSync('conformance/{valid,run}/**/*.jv');
  expect(paths.length).toBeGreaterThan(100);
  for (const path of paths) {
    const text = readFileSync(path, 'utf8');
    // Only text that the formatter has taken on ends so.
    if (text.trim()) expect(expectSound(`${text}\n\n\n`), path).not.toMatch(/\n\n$/);
  }
});

it('is sound on awkward files, also when they are cut off or lack a token', () => {
  for (let seed = 0; seed < seeds; seed++) {
    const dice = new Dice(seed);
    const text = awkward(Object.values(sampleFiles)[seed % 3], dice);
    const { startOffset, endOffset } = dice.pick(tokenize(text).tokens);
    expectSound(text);
    expectSound(text.slice(0, dice.below(text.length)));
    expectSound(text.slice(0, startOffset) + text.slice(endOffset + 1));
  }
});

it('leaves broken text as it is', () => {
  expect(format('pipeline P {A->  ;')).toBe('pipeline P {A->  ;');
});
