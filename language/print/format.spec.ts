import { globSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { awkward, Dice, sampleFiles } from '../edit/fixtures/awkward-files.ts';
import { generatedFile } from '../fixtures/generated-files.ts';
import { tokenize } from '../grammar/lexer.ts';
import { format } from './format.ts';
import { print } from './print.ts';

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

it('tidies calls, named lists and inputs, and leaves the inside of a raw text or a column', () => {
  const text = `pipeline P{A->B . lookup;block B oftype X{
short:{"a":trim ( \`x  y\` ),"b":requires B};none:{ };old:round(1)+round (2);
long:{"Total":round(\`Price\`*\`Count\`,2),"Tax":round(\`Total\`*0.19,2),"Kind":left(\`Code\`,1)};
noted:{"a":1,// why
"b":[1,2]};
keep:if(
\`a
      b\`,// yes
f(1,2),
(g( ))
);
query:"""
        SELECT  "it's" // no comment\t
 """;}}`;
  expect(expectSound(text)).toBe(`pipeline P {
  A -> B.lookup;

  block B oftype X {
    short: { "a": trim(\`x  y\`), "b": requires B };
    none: {};
    old: round(1) + round (2);
    long: {
      "Total": round(\`Price\` * \`Count\`, 2),
      "Tax": round(\`Total\` * 0.19, 2),
      "Kind": left(\`Code\`, 1)
    };
    noted: {
      "a": 1, // why
      "b": [1, 2]
    };
    keep: if(
      \`a
      b\`, // yes
      f(1, 2),
      (g())
    );
    query: """
        SELECT  "it's" // no comment\t
 """;
  }
}
`);
});

it('is sound on generated files with comments and line breaks between any two tokens', () => {
  for (const [seed, file] of fc.sample(generatedFile, { seed: 3, numRuns: seeds * 2 }).entries()) {
    const dice = new Dice(seed);
    const gaps = [' ', ' ', ' ', ' ', '\n', '\n\n\t', ' /* a */ ', ' // `b\n'];
    const { tokens } = tokenize(print(file));
    const text = tokens.map(({ image }) => image + dice.pick(gaps)).join('');
    if (text) expect(expectSound(`${text}\n\n\n`), text).not.toMatch(/\n\n$/);
  }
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
