import { describe, expect, it } from 'vitest';
import { runBlock } from '../../../main/testing.ts';
import type { SheetRow } from '../../values.ts';

const read = (properties: string, sheet: (SheetRow | null)[], definitions = '') =>
  runBlock(`TableInterpreter { ${properties} }`, { input: { sheet }, definitions });

/** What each text becomes in a column of the type, or `undefined` if its row is set aside. */
async function cells(type: string, texts: string[], more = '') {
  const sheet = texts.map((text) => [text, text]);
  const { rows } = await read(
    `header: false; columns: ["t" oftype text, "v" oftype ${type}]; ${more}`,
    sheet,
  );
  return texts.map((text) => rows!.find((row) => row[0] === text)?.[1]);
}

const percent = `valuetype Share oftype integer { constraints: [UpTo100]; } constraint UpTo100 on integer: value <= 100;`;

describe('with a list', () => {
  it('keeps integers exact over 64 bits, and says when it cannot', async () => {
    const texts = [
      '9007199254740993',
      ' +9223372036854775807',
      '-9223372036854775808',
      '9223372036854775808',
      '1e18',
    ];
    expect(await cells('integer', texts)).toEqual([
      9007199254740993n,
      2n ** 63n - 1n,
      -(2n ** 63n),
      2 ** 63,
      1e18,
    ]);
    const { warnings } = await read('columns: ["n" oftype integer];', [['n'], ['123456789012345678901']]);
    expect(warnings).toEqual([expect.stringMatching(/line 2, n has too many digits/)]);
  });

  it('sets a row aside for its first bad cell, with its line and reason', async () => {
    const sheet = [['b', 'a'], ['x', '1'], ['x', '101'], [], null, ['x'], ['x', 'one'], ['y', 'one']];
    const { rows, rejected, report } = await read(
      'columns: ["a" oftype Share, "b" oftype text];',
      sheet,
      percent,
    );
    expect(rows).toEqual([[1, 'x']]);
    expect(rejected.map(({ line, reason, cell }) => [line, reason, cell])).toEqual([
      [3, 'a breaks the rule UpTo100', 1],
      [4, 'The row is blank', undefined],
      [6, 'a is missing: the row is too short', 1],
      [7, 'a is not a whole number', 1],
      [8, 'a is not a whole number', 1],
    ]);
    expect(report.reasons.at(-1)).toMatchObject({
      kind: 'unparsable',
      count: 2,
      values: [{ text: 'one', count: 2 }],
    });
  });

  it('makes NULL of emptyValues, but not in text', async () => {
    const properties = 'columns: ["a" oftype Share, "b" oftype text]; emptyValues: ["n/a", "999"];';
    const { rows } = await read(
      properties,
      [['a', 'b'], [' n/a ', 'n/a'], ['999', ''], ['', 'x'], ['1']],
      percent,
    );
    expect(rows).toEqual([
      [null, 'n/a'],
      [null, ''],
    ]);
  });

  it('with "" among them, fills short rows and skips empty ones', async () => {
    const properties = 'columns: ["a" oftype boolean, "b" oftype text]; emptyValues: [""];';
    const { rows, report } = await read(properties, [
      ['a', 'b', 'c'],
      ['true'],
      ['', 'x'],
      ['', '', 'other'],
      [''],
    ]);
    expect(rows).toEqual([
      [true, null],
      [null, 'x'],
    ]);
    expect(report.reasons).toMatchObject([{ kind: 'blank', count: 2 }]);
  });

  it('removes groupSeparator only between groups of three digits', async () => {
    const good = ['1.234,5', '-12.345.678', '1234', ',5'];
    const bad = ['1.23', '1.2345', '1234.567', '.123', '1.234.', '1,234.567', '0.125'];
    expect(await cells('decimal', [...good, ...bad], 'groupSeparator: ".";')).toEqual([
      1234.5,
      -12345678,
      1234,
      0.5,
      ...bad.map(() => undefined),
    ]);
    expect(await cells('integer', [' 9 007 199 254 740 993 '], 'groupSeparator: " ";')).toEqual([
      9007199254740993n,
    ]);
  });

  it.each([
    [[], /sheet is empty/],
    [[null, ['Station']], /no column "Station".*first row is empty/],
    [[['Station;Count']], /semicolons: set delimiter to ";"/],
    [[['"Station"']], /set enclosing/],
    [[['station ']], /Did you mean "station "/],
    [[['Report', '2025']], /first row holds "Report", "2025"/],
  ])('fails, with the likely cause, if no column is in %j', async (sheet, message) => {
    expect((await read('columns: ["Station" oftype text];', sheet)).error).toMatch(message);
  });

  it.each([
    ['1.234,5', /set groupSeparator to "."/],
    ['NA', /add "NA" to emptyValues/],
    ['"1"', /Set enclosing/],
    ['many', /another type in columns/],
  ])('names a cure if %j sets every row aside', async (text, cure) => {
    const { warnings, error } = await read('columns: ["n" oftype decimal];', [['n'], [text]]);
    expect(error).toBeUndefined();
    expect(warnings).toEqual([expect.stringMatching(cure)]);
  });

  it('warns of a column that is left out, and of a row longer than the header', async () => {
    const sheet = [['Name'], ['a', ''], ['b', 'c']];
    const { columns, warnings } = await read('columns: ["Name" oftype text, "Nmae" oftype text];', sheet);
    expect(columns).toEqual({ Name: 'text' });
    expect(warnings).toEqual([
      expect.stringMatching(/no column "Nmae"/),
      expect.stringMatching(/Line 3 has 2 cells/),
    ]);
  });
});

describe('with parseWith', () => {
  const definitions = `
    valuetype Trip { property km oftype integer; property last oftype text; constraint short: km != 999; }
    transform Read { from r oftype SheetRow; to t oftype Trip; t: { last: r . -1, km: asDecimal (r . "km") }; }`;

  it('keeps bad rows as NULL, leaves out gaps, and says what it did', async () => {
    const sheet = [['km', 'km'], ['1', '2', 'z'], null, ['1.5', 'y'], ['999', 'x'], []];
    const { rows, warnings } = await read('columns: Trip; parseWith: Read;', sheet, definitions);
    expect(rows).toEqual([
      [1, 'z'],
      [null, 'y'],
      [null, null],
      [null, null],
    ]);
    expect(warnings).toEqual([
      '"km" is in the header twice, in the columns A and B. Only the first is read. Give each a name of its own.',
      'In 2 rows, first in line 4, km is not a whole number, so it is NULL.',
      'In line 5, the rule short does not hold, so all cells are NULL.',
      'In line 6, last is not text, so it is NULL.',
    ]);
  });
});
