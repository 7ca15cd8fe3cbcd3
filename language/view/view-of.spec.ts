import { describe, expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { viewOf } from './view-of.ts';

const view = async (text: string, options = {}) => viewOf(await parse(text, options));
const blockOf = async (text: string) => (await view(`pipeline P { ${text} }`)).graphs[0]!.blocks.at(-1)!;
const typeOf = async (name: string, text = '', options = {}) =>
  (await view(text, options)).blockTypes.find((type) => type.name === name)!;

describe('a block', () => {
  it('has its note, its values as plain data, and what it lacks', async () => {
    expect(
      await blockOf(`
        // Both title rows.
        block A oftype HttpExtractor { retries: -1 + 3; followRedirects: requires FOLLOW; }`),
    ).toMatchObject({
      note: 'Both title rows.',
      properties: { retries: { expression: '-1 + 3' }, followRedirects: { parameter: 'FOLLOW' } },
      missing: ['url'],
      problems: [],
    });
    expect(
      (await blockOf('block A oftype RowDeleter { delete: [row 1, range A 2:*2]; }')).properties,
    ).toEqual({
      delete: [{ cells: 'row 1' }, { cells: 'range A2:*2' }],
    });
  });

  it("has its properties under the form's names, whatever the spelling", async () => {
    expect((await blockOf('block A oftype CSVFileInterpreter { encoding: "latin2"; }')).properties).toEqual({
      enoding: 'latin2',
    });
    expect(await blockOf('block A oftype TableTransformer { inputColumn: "a"; }')).toMatchObject({
      properties: { inputColumns: ['a'] },
      missing: ['outputColumn', 'use'],
    });
  });

  it('knows the columns that arrive and leave', async () => {
    const a = { name: 'a', type: 'DOI', primitive: 'text' };
    expect(
      await blockOf(`T -> C; block T oftype TableInterpreter { columns: ["a" oftype DOI]; }
        block C oftype TableTransformer { inputColumns: ["a"]; outputColumn: "b"; uses: RemoveHttp; }`),
    ).toMatchObject({
      inputColumns: [a],
      outputColumns: [a, { name: 'b', type: 'text', primitive: 'text' }],
      formula: String.raw`a replace /\bhttp:\/\// with ""`,
    });
  });

  it('carries the problems of its properties, its pipes and its broken text', async () => {
    expect((await blockOf('block A oftype HttpExtractor { url: 5; }')).problems).toMatchObject([
      { severity: 'error', property: 'url' },
    ]);
    expect((await blockOf('block A oftype HttpExtractor { url: "u" }')).problems).toHaveLength(1);
    expect(
      (await blockOf('A -> B; block A oftype HttpExtractor { url: "u"; } block B oftype CSVInterpreter { }'))
        .problems,
    ).toHaveLength(1);
  });
});

it('lists the composites that the file uses behind its own graphs', async () => {
  const { graphs } = await view('pipeline P { block A oftype CSVExtractor { url: "u"; } }');
  expect(graphs.map(({ name, origin }) => `${name} ${origin}`)).toEqual([
    'P file',
    'CSVExtractor library',
    'CSVFileInterpreter library',
  ]);
});

describe('a block type', () => {
  it('of the library has a title, a category and help for itself and each property', async () => {
    const { blockTypes } = await view('');
    expect([...new Set(blockTypes.map(({ category }) => category))]).toEqual([
      'Get data',
      'Open it',
      'Tidy the sheet',
      'Work on the table',
      'Join and total',
      'Save',
    ]);
    expect(new Set(blockTypes.map(({ title }) => title)).size).toBe(blockTypes.length);
    expect(
      blockTypes.flatMap((type) => [type, ...type.properties]).filter(({ help }) => !help.endsWith('.')),
    ).toEqual([]);
  });

  it('shows only the properties of the syntax', async () => {
    const names = async (text: string) =>
      (await typeOf('TextLineDeleter', text)).properties.map(({ name }) => name);
    expect(await names('')).toEqual(['lines']);
    expect(await names('valuetype V { property a oftype text; }')).toEqual(['lines', 'lineBreak']);
  });

  it('carries what a search, a new block and the controls need', async () => {
    const propertyOf = async (type: string, name: string) =>
      (await typeOf(type)).properties.find((property) => property.name === name);
    expect((await typeOf('ArchiveInterpreter')).keywords).toContain('unzip');
    expect(await propertyOf('CSVFileInterpreter', 'enclosing')).toMatchObject({ startingValue: '"' });
    expect(await propertyOf('PostgresLoader', 'port')).toMatchObject({ startingValue: 5432 });
    expect(await propertyOf('SQLiteLoader', 'file')).toMatchObject({ fileExtension: 'sqlite' });
    expect(await propertyOf('ColumnDeleter', 'delete')).toMatchObject({ whole: 'column' });
  });

  it('of an extension takes the same tags, and passes over those that make no sense', async () => {
    const libraries = [
      `/**\n@keywords top , head\n@icon rows */ builtin blocktype First { input a oftype Table; output b oftype Table;
        /** @startsAs false */ property a oftype boolean;
        /** @startsAs ten */ property b oftype integer; }`,
    ];
    const { keywords, icon, properties } = await typeOf('First', '', { libraries });
    expect([keywords, icon]).toEqual([['top', 'head'], 'rows']);
    expect(properties.map(({ startingValue }) => startingValue)).toEqual([false, undefined]);
  });

  it('of an extension needs no tags', async () => {
    const libraries = [
      'builtin blocktype JSONLinesReader { input a oftype File; output b oftype Sheet; property maxDepth oftype integer: 2; }',
    ];
    expect(await typeOf('JSONLinesReader', '', { libraries })).toMatchObject({
      title: 'JSON lines reader',
      category: 'Open it',
      origin: 'extension',
      properties: [{ title: 'Max depth', default: 2, required: false }],
    });
  });

  it('hands the control of an inner property on to that of the composite', async () => {
    const { graphs, parameters, blockTypes } = await view(`
      composite blocktype Upload { input a oftype Table; output b oftype None; property secret oftype text;
        a -> Db -> b; block Db oftype PostgresLoader { password: secret; } }
      pipeline P { block U oftype Upload { secret: requires KEY; } }`);
    expect(graphs[1]!.ports).toEqual({
      input: { name: 'a', type: 'Table' },
      output: { name: 'b', type: 'None' },
    });
    expect(blockTypes.find(({ name }) => name === 'Upload')!.properties).toMatchObject([
      { title: 'Secret', control: 'password' },
    ]);
    expect(parameters).toEqual([
      {
        name: 'KEY',
        primitive: 'text',
        secret: true,
        usedBy: [{ graph: 'P', block: 'U', property: 'secret' }],
      },
    ]);
  });
});

describe('a definition', () => {
  it('knows who uses it', async () => {
    const { definitions } = await view(`
      valuetype Count oftype integer { constraints: [NonNegativeNumber]; }
      pipeline P { block T oftype TableInterpreter { columns: ["a" oftype Count, "b" oftype Count]; } }`);
    expect(definitions[0]).toMatchObject({
      base: 'integer',
      constraints: ['NonNegativeNumber'],
      usedBy: [{ kind: 'block', name: 'T', graph: 'P' }],
    });
  });

  it.each([
    ['on decimal: value >= -1 and 5 > value;', { kind: 'range', min: -1, max: 5, maxExclusive: true }],
    ['on decimal: value > 1 and value > 2;', { kind: 'expression', expression: 'value > 1 and value > 2' }],
    ['on decimal: value < 1 or value > 2;', { kind: 'expression', expression: 'value < 1 or value > 2' }],
    ['on text: not (value in ["a"]);', { kind: 'noneOf', values: ['a'] }],
    ['on text: value.length <= 3;', { kind: 'length', max: 3 }],
    ['on text: value.length < 3;', { kind: 'expression', expression: 'value.length < 3' }],
    ['on text: value matches /^a$/;', { kind: 'pattern', regex: '^a$' }],
    ['oftype AllowlistConstraint { allowlist: ["a"]; }', { kind: 'oneOf', values: ['a'] }],
    [
      'oftype RangeConstraint { lowerBound: 0; lowerBoundInclusive: false; }',
      { kind: 'range', min: 0, minExclusive: true },
    ],
  ])('reads the rule %j', async (source, rule) => {
    expect((await view(`constraint C ${source}`)).definitions[0]).toHaveProperty('rule', rule);
  });
});
