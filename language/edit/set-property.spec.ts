import { describe, expect, it } from 'vitest';
import { edited, refusal } from './fixtures/edited.ts';

const file = (type, body, rest = '') => `pipeline P {\n  block A oftype ${type} {${body}}\n${rest}}`;
const set = (property, value) => ({ op: 'setProperty', graph: 'P', block: 'A', property, value });

describe('a single value', () => {
  it.each([
    ['keeps the quotes', " url: 'a'; // c\n", set('url', 'b'), " url: 'b'; // c\n"],
    ['changes quotes if it must', ' url: "a"; ', set('url', 'say "b"\\\n'), ` url: 'say "b"\\\\\\n'; `],
    ['leaves an equal value alone', ' retries: ( 2.0 ); ', set('retries', 2), ' retries: ( 2.0 ); '],
    ['writes out exponents', ' retries: 1; ', set('retries', 1e21), ' retries: 1000000000000000000000; '],
    ['takes a bigint', ' retries: 1; ', set('retries', 2n ** 63n), ' retries: 9223372036854775808; '],
    ['keeps the declared order', ' retries: 2; ', set('url', 'a'), ' url: "a"; retries: 2; '],
    ['makes a parameter', ' url: "a"; ', set('url', { parameter: 'URL' }), ' url: requires URL; '],
    [
      'adds a line',
      '\n    url: "a"; // c\n  ',
      set('retries', 2),
      '\n    url: "a"; // c\n    retries: 2;\n  ',
    ],
  ])('%s', async (_, before, change, after) => {
    expect(await edited(change, file('HttpExtractor', before))).toBe(file('HttpExtractor', after));
  });

  it('mixes no spaces into the indentation of a block that has a tab', async () => {
    const text = (line) =>
      `pipeline P {\n  block B oftype RowDeleter {\n    delete: [];\n  }\n\tblock A oftype HttpExtractor {${line}\n\t}\n}`;
    expect(await edited(set('url', 'a'), text(''))).toBe(text('\n\t\turl: "a";'));
  });

  it('sets off a comment that has lost its list item', async () => {
    expect(
      await edited(set('delete', ['row 2']), file('RowDeleter', ' delete: [row 1 /* c */, row 2]; ')),
    ).toBe(file('RowDeleter', ' delete: [/* c */ row 2]; '));
  });

  it('reads a plain text as the property wants it', async () => {
    expect(await edited(set('delete', ['row 1']), file('RowDeleter', ' '))).toBe(
      file('RowDeleter', ' delete: [row 1]; '),
    );
    expect(await edited(set('lineBreak', /;+/), file('TextFileInterpreter', ''))).toBe(
      file('TextFileInterpreter', 'lineBreak: /;+/;'),
    );
  });

  it("spells a property as the file's syntax does", async () => {
    const pipe = '  pipe { from: A; to: A; }\n';
    expect(await edited(set('uses', 'T'), file('TableTransformer', ' ', pipe))).toBe(
      file('TableTransformer', ' use: T; ', pipe),
    );
    expect(
      await edited(set('inputColumns', ['a', 'b']), file('TableTransformer', ' inputColumn: "a"; ')),
    ).toBe(file('TableTransformer', ' inputColumns: ["a", "b"]; '));
  });

  it.each([
    [`"""it's""" here`, /three " in a row/],
    [{ expression: '1; } block B oftype X { a: 1' }, /cannot hold a semicolon/],
    [{ expression: '1 // and' }, /cannot end in a \/\/ comment/],
    [{ expression: '1 +' }, /not a whole expression/],
    [{ reference: 'a; b' }, /cannot be a name/],
    [{ regex: 'a/; b' }, /Write it as \\\//],
    [{ regex: '(' }, /cannot be read/],
    [{ cells: 'row 1;' }, /names no cells/],
    [[{ parameter: 'A' }], /whole value/],
    [Number.NaN, /expected a text, a finite number/],
    [null, /expected a text, a finite number/],
  ])('refuses %j', async (value, reason) => {
    expect(await refusal(set('url', value), file('HttpExtractor', ' '))).toMatch(reason);
  });
});

describe('a list', () => {
  const columns = (...entries) =>
    set(
      'columns',
      entries.map((entry) => ({ column: entry[0], type: entry.slice(2) || 'text' })),
    );
  const table = (list) => file('TableInterpreter', `\n    columns: [${list}\n    ];\n  `);
  const before = table(`
      // who
      'a'  oftype text, // first
      'b'  oftype text // second`);

  it('changes only the type of a column', async () => {
    expect(await edited(columns('a', 'b integer'), before)).toBe(
      before.replace('text // second', 'integer // second'),
    );
  });

  it('adds a column with the comma before the comment, and takes it back', async () => {
    const after = await edited(columns('a', 'b', 'c'), before);
    expect(after).toBe(
      table(`
      // who
      'a'  oftype text, // first
      'b'  oftype text, // second
      'c' oftype text`),
    );
    expect(await edited(columns('a', 'b'), after)).toBe(before);
  });

  it('moves comments with their columns', async () => {
    expect(await edited(columns('b', 'a'), before)).toBe(
      table(`
      'b'  oftype text, // second
      // who
      'a'  oftype text // first`),
    );
  });

  it('keeps the comment above a column that goes', async () => {
    expect(await edited(columns('b'), before)).toBe(
      table(`
      // who
      'b'  oftype text // second`),
    );
  });

  it('stays on one line, with its spacing', async () => {
    const lines = (list) => file('TextLineDeleter', ` lines: ${list}; `);
    expect(await edited(set('lines', [0, 1, 3, 4]), lines('[ 1,2,3 ]'))).toBe(lines('[ 0,1,3,4 ]'));
    expect(await edited(set('lines', []), lines('[1, 2]'))).toBe(lines('[]'));
  });
});

it('removes a property with the comment on its line only', async () => {
  const before = file('HttpExtractor', '\n    // url: "old";\n    url: "a"; // new\n    retries: 1;\n  ');
  expect(await edited({ op: 'removeProperty', graph: 'P', block: 'A', property: 'url' }, before)).toBe(
    file('HttpExtractor', '\n    // url: "old";\n    retries: 1;\n  '),
  );
});
