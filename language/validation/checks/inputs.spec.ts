import { expect, it } from 'vitest';
import { remarked } from '../../fixtures/marked-models.ts';
import { typesWithInputs } from '../../fixtures/several-inputs.ts';
import { parse } from '../../parse.ts';
import { isError } from '../diagnostic.ts';

const file = (pipes) => `pipeline P { ${pipes}
  block A oftype Start { } block B oftype Start { } block C oftype Pass { } block D oftype Pass { }
  block J oftype Join { } block S oftype Stack { } block Web oftype HttpExtractor { url: ""; } }${typesWithInputs}`;

async function errorsIn(text) {
  const { diagnostics, document } = await parse(text);
  return diagnostics
    .filter(isError)
    .map(({ code, range, message }) => `${code} at ${document.textDocument.getText(range)}: ${message}`);
}

it.each([
  ['A -> C.rows -> J.default -> D; B -> J.lookup;', []],
  ['A -> J; A -> J.lookup;', []],
  ['A -> S; B -> S.tables; A -> C -> S;', []],
  ['A -> J; B -> J.lokup;', ['unknown-input at lokup: "J" has no input "lokup". Did you mean "lookup"?']],
  [
    'A -> J; B -> J.second;',
    ['unknown-input at second: "J" has no input "second". Its inputs are "default" and "lookup".'],
  ],
  [
    'A -> C.lookup;',
    ['unknown-input at lookup: "C" has no input "lookup". It has only one, so `.lookup` can go.'],
  ],
  [
    'A.rows -> C;',
    ['unknown-input at rows: No pipe enters "A" here, so no input can be named. Remove `.rows`.'],
  ],
  [
    'A -> J;',
    ['missing-input at J: No pipe enters the input "lookup" of "J". Add one, as in `Other -> J.lookup;`.'],
  ],
  [
    'A -> J.lookup;',
    ['missing-input at J: No pipe enters the input "default" of "J". Add one, as in `Other -> J;`.'],
  ],
  ['A -> S; A -> S.tables;', ['several-inputs at S.tables: "A" already feeds "S". Remove one of the pipes.']],
  [
    'A -> C; B -> C.rows;',
    ['C', 'C.rows'].map(
      (end) => `several-inputs at ${end}: More than one pipe enters "C". A block takes only one.`,
    ),
  ],
  [
    'A -> J; B -> J;',
    Array(2).fill(
      'several-inputs at J: More than one pipe enters the input "default" of "J". To feed its input "lookup", write `J.lookup`.',
    ),
  ],
  [
    'A -> J; Web -> J.lookup;',
    ['Web', 'J.lookup'].map(
      (end) => `pipe-type at ${end}: "Web" gives a File, but the input "lookup" of "J" takes a Table.`,
    ),
  ],
  [
    'A -> J -> C -> J.lookup;',
    ['pipe-cycle at J.lookup: The pipes run in a circle through "C". Remove one of them.'],
  ],
  [
    'A -> S; B -> S -> C -> D -> S;',
    ['pipe-cycle at S: The pipes run in a circle through "C". Remove one of them.'],
  ],
])('%s', async (pipes, errors) => expect(await errorsIn(file(pipes))).toEqual(errors));

const composite = (chain, type = 'Pass') =>
  `composite blocktype T { input i oftype Table; output o oftype Table; ${chain} oftype ${type} { } }`;

it.each([
  composite('i -> X.rows -> o; block X'),
  composite('i.«unknown-input:a» -> X.«unknown-input:b» -> o.«unknown-input:c»; block X'),
  composite('i -> X -> o; block «missing-input:X»', 'Join'),
  'builtin blocktype T { input «duplicate-name:a» oftype File; input «duplicate-name:a» oftype Table; output o oftype Table; }',
  'builtin blocktype T { «block-type:input a oftype None;» input b oftype Table; output o oftype Table; }',
  'builtin blocktype T { input a oftype File; «block-type:output o oftype File;» «block-type:output p oftype File;» }',
  'composite blocktype T { «block-type:input i oftype Table;» «block-type:input j oftype Table;» output o oftype Table; i -> X -> o; block X oftype Pass { } }',
  `${composite('i -> X -> o; block X').replace('input', '/** @many */ input')}
   pipeline P { A -> «several-inputs:M»; B -> «several-inputs:M»; block A oftype Start { } block B oftype Start { } block M oftype T { } }`,
])('%s', async (sample) => expect(await remarked(sample + typesWithInputs)).toBe(sample + typesWithInputs));

it('counts several inputs, and several pipes into one, as obstacles for Jayvee 0.6.4', async () => {
  expect((await parse(file('A -> S; B -> S;'))).obstacles.map(({ message }) => message)).toEqual([
    'An input with several pipes exists only in Jayvee Studio.',
    'A block type with several inputs exists only in Jayvee Studio.',
  ]);
});
