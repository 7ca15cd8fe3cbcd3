import { globSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { columnFlowOf } from './blocks/column-flow.ts';
import { librarySources } from './generated/library.ts';
import { tokenize } from './grammar/lexer.ts';
import { blocksOf, graphsOf } from './model/graph.ts';
import { parse } from './parse.ts';
import { library } from './sources/library.ts';
import { publishedIn } from './scope/names.ts';
import { parseWith } from './fixtures/marked-models.ts';
import { parameterProblems } from './validation/parameters.ts';
import { validate } from './validation/validate.ts';

it('lists pipelines, then composites, with pipes in all forms', async () => {
  const model = await parse(`
    composite blocktype C { input a oftype File; output b oftype Workbook; a -> X -> b; block X oftype XLSXInterpreter { } }
    pipeline P { block A oftype HttpExtractor { url: ""; } block B oftype C { } pipe { from: A; to: B; } B -> D -> E; }`);
  expect(model.graphs).toEqual([
    {
      name: 'P',
      blocks: [
        { name: 'A', type: 'HttpExtractor' },
        { name: 'B', type: 'C' },
      ],
      pipes: [
        { from: 'A', to: 'B' },
        { from: 'B', to: 'D' },
        { from: 'D', to: 'E' },
      ],
    },
    {
      name: 'C',
      blocks: [{ name: 'X', type: 'XLSXInterpreter' }],
      pipes: [
        { from: 'a', to: 'X' },
        { from: 'X', to: 'b' },
      ],
    },
  ]);
});

it.each(['', '\uFEFF', '\uFEFF// nothing\r\n'])('takes the empty file %j', async (text) => {
  expect(await parse(text)).toMatchObject({ text, syntax: 'v0.6', diagnostics: [], graphs: [] });
});

it('keeps concurrent models of one path apart', async () => {
  const text = 'use * from "lib.jv"; transform T { from a oftype Unit; to b oftype text; b: a; }';
  const withBase = (base: string) =>
    parseWith(text, { 'lib.jv': `publish valuetype Unit oftype ${base} { constraints: []; }` });
  const models = await Promise.all(['text', 'integer', 'text', 'boolean'].map(withBase));
  expect(models.map(({ diagnostics }) => diagnostics.length)).toEqual([0, 1, 0, 1]);
});

it('takes block types and their checks from extensions', async () => {
  const options = {
    libraries: [
      'builtin blocktype Dice { input default oftype None; output default oftype None; property sides oftype integer; }',
    ],
    checks: { Dice: ({ sides }) => (sides < 2 ? [{ property: 'sides', message: 'Too few.' }] : []) },
  };
  const { diagnostics } = await parse('pipeline P { block A oftype Dice { sides: 1; } }', options);
  expect(diagnostics).toMatchObject([
    { severity: 1, message: 'Too few.', range: { start: { character: 42 } } },
  ]);
});

describe('the standard library', () => {
  it('has no problems', () => {
    expect(library.files().flatMap((source) => validate(source, undefined))).toEqual([]);
  });

  it('is found name by name', () => {
    for (const source of library.files())
      for (const name of publishedIn(source.ast).keys())
        expect(library.filesWith(name).includes(source), name).toBe(true);
  });
});

describe('a damaged file never makes anything throw', () => {
  const root = `${import.meta.dirname}/../conformance`;
  const samples = globSync(
    ['valid/**/*.jv', 'run/{next,legacy}/*/*.jv', 'run/*/{composite,constraint,param}*/*.jv'],
    { cwd: root },
  )
    .sort()
    .map((file) => readFileSync(`${root}/${file}`, 'utf8'))
    .concat(librarySources['constraints.jv']);

  async function examine(text: string) {
    const model = await parseWith(
      text,
      {},
      { readFile: async (path) => (path.includes('garden') ? text : samples[0]) },
    );
    for (const { message } of [...model.diagnostics, ...model.obstacles, ...parameterProblems(model)])
      expect(message).not.toMatch(/undefined|\[object|Expecting/);
    for (const block of graphsOf(model.ast).flatMap(blocksOf)) columnFlowOf(block);
    expect(JSON.stringify([model.syntax, model.graphs])).not.toContain('null');
    expect(model.hasSyntaxErrors).toBe(model.source.parsed.brokenAt.length > 0);
  }

  const damaged = (damage: (text: string, place: number, other: number) => string) => () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), fc.nat(), fc.nat(), (text, place, other) =>
        examine(damage(text, place, other)),
      ),
      { seed: 7, numRuns: Number(process.env.DAMAGE_RUNS ?? 400), endOnFailure: true },
    );

  function replaceToken(text: string, place: number, replacement: (tokens: string[]) => string) {
    const { tokens } = tokenize(text);
    const token = tokens[place % tokens.length];
    if (!token) return text;
    return (
      text.slice(0, token.startOffset) +
      replacement(tokens.map(({ image }) => image)) +
      text.slice(token.endOffset + 1)
    );
  }

  it(
    'cut off anywhere',
    damaged((text, place) => text.slice(0, place % text.length)),
  );
  it(
    'with one token deleted',
    damaged((text, place) => replaceToken(text, place, () => '')),
  );
  it(
    'with one token in place of another',
    damaged((text, place, other) => replaceToken(text, place, (all) => ` ${all[other % all.length]} `)),
  );
});
