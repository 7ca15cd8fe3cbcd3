import { describe, expect, it } from 'vitest';
import { edited, editedPipes, refusal } from './fixtures/edited.ts';

const store = { op: 'addBlock', graph: 'P', type: 'SQLiteLoader', properties: { table: 'a' } };

describe('addBlock', () => {
  it('builds up an empty file', async () => {
    const source = { op: 'addBlock', graph: 'P', type: 'LocalFileExtractor' };
    const csv = { op: 'addBlock', graph: 'P', type: 'CSVFileInterpreter', after: 'Source' };
    expect(await edited([{ op: 'addPipeline', name: 'P' }, source, csv], '')).toBe(`pipeline P {
  Source -> Csv;

  block Source oftype LocalFileExtractor {
  }

  block Csv oftype CSVFileInterpreter { }
}
`);
  });

  it('follows tabs, CRLF, single quotes and braces on their own lines', async () => {
    const start = "pipeline P\r\n{\r\n\tblock A oftype SheetPicker\r\n\t{\r\n\t\tsheetName: 'x';\r\n\t}";
    expect(await edited(store, `${start}\r\n}`)).toBe(
      `${start}\r\n\r\n\tblock Store oftype SQLiteLoader\r\n\t{\r\n\t\ttable: 'a';\r\n\t}\r\n}`,
    );
  });

  it('keeps a file on one line', async () => {
    expect(await edited(store, 'pipeline P { block Store oftype XLSXInterpreter {} }')).toBe(
      'pipeline P { block Store oftype XLSXInterpreter {} block Store2 oftype SQLiteLoader { table: "a"; } }',
    );
  });

  it.each([
    'pipeline P {}',
    'pipeline P { }',
    'pipeline P {\n}',
    'pipeline P {\n\n}',
    'pipeline P {\n  // later\n}',
  ])('leaves %j as it was when the block is removed again', async (text) => {
    expect(await edited(store, text)).toContain('\n  block Store oftype SQLiteLoader {\n');
    expect(await edited([store, { op: 'removeBlock', graph: 'P', block: 'Store' }], text)).toBe(text);
  });

  it('takes over all branches with splice', async () => {
    const change = { op: 'addBlock', graph: 'P', type: 'RowDeleter', name: 'X', after: 'B', splice: true };
    expect(await editedPipes(change, '\n  A -> B -> C;\n  B -> D;')).toBe('\n  A -> B -> X -> C;\n  X -> D;');
  });

  it.each([
    [{ type: 'SQLLiteLoader' }, 'There is no block type "SQLLiteLoader". Did you mean "SQLiteLoader"?'],
    [{ name: 'A' }, 'P already has a block called A.'],
    [{ name: 'value' }, '"value" is a word of the Jayvee language. Choose another name.'],
    [{ name: 'CO2' }, '"CO2" would be read as a cell, like B12. Try "CO_2".'],
    [{ name: 'a b' }, '"a b" cannot be a name. Use only the letters A to Z, digits and _.'],
    [{ after: 'A' }, 'A gives a workbook, but Store needs a table.'],
    [{ properties: { tabel: 'a' } }, 'SQLiteLoader has no property "tabel". Did you mean "table"?'],
    [{ graph: 7 }, '"graph" of addBlock is wrong: expected string, received number.'],
    [{ op: 'addBlok' }, 'There is no change "addBlok". Did you mean "addBlock"?'],
  ])('refuses %j', async (part, reason) => {
    expect(await refusal({ ...store, ...part }, 'pipeline P { block A oftype XLSXInterpreter {} }')).toBe(
      reason,
    );
  });
});

describe('removeBlock', () => {
  it('takes its own comments along, and joins its neighbours', async () => {
    const text = `pipeline P {
  A
    -> B // trims
    -> C;

  // The sheet blocks

  // about A
  block A oftype RowDeleter { }

  // about B
  block B oftype RowDeleter { } // also about B

  block C oftype RowDeleter { }
}`;
    expect(await edited({ op: 'removeBlock', graph: 'P', block: 'B' }, text)).toBe(`pipeline P {
  A
    // trims
    -> C;

  // The sheet blocks

  // about A
  block A oftype RowDeleter { }

  block C oftype RowDeleter { }
}`);
  });

  it('joins across statements and branches', async () => {
    const pipes = '\n  pipe { from: A; to: B; }\n  pipe { from: B; to: C; }\n  B -> D -> E;';
    expect(await editedPipes({ op: 'removeBlock', graph: 'P', block: 'B' }, pipes)).toBe(
      '\n  pipe { from: A; to: C; }\n  A -> D -> E;',
    );
  });
});

describe('renameBlock', () => {
  const rename = { op: 'renameBlock', graph: 'P', block: 'B', to: 'Trim' };

  it('changes references, but no comment, text or other pipeline', async () => {
    const text = (
      name,
    ) => `pipeline P { A -> ${name}; /* B */ block ${name} oftype CellWriter { write: ["B"]; at: column B; } }
pipeline Q { A -> B; }`;
    expect(await edited(rename, text('B'))).toBe(text('Trim'));
  });

  it('reaches into a half-typed chain', async () => {
    expect(await editedPipes(rename, '\n  A -> -> B;')).toBe('\n  A -> -> Trim;');
  });
});

describe('setNote', () => {
  const withNote = (note, above) =>
    edited(
      { op: 'setNote', graph: 'P', block: 'A', note },
      `pipeline P {\n  ${above}block A oftype XLSXInterpreter { }\n}`,
    );

  it.each([
    ['one\n\ntwo */', '', '// one\n  //\n  // two */\n  '],
    ['new', '/** old */\n  ', '/** new */\n  '],
    ['a */ b', '/** old */\n  ', '// a */ b\n  '],
    ['', '// apart\n\n  // old\n  ', '// apart\n\n  '],
  ])('writes %j', async (note, before, after) => {
    expect(await withNote(note, before)).toBe(
      `pipeline P {\n  ${after}block A oftype XLSXInterpreter { }\n}`,
    );
  });
});

it('works beside a syntax error, and says when one is in the way', async () => {
  const text = 'pipeline P {\n  A -> ;\n  block A oftype SheetPicker { }\n  block B oftype\n}\n';
  const set = { op: 'setProperty', graph: 'P', block: 'A', property: 'sheetName', value: 'x' };
  expect(await edited(set, text)).toBe(text.replace('{ }', '{ sheetName: "x"; }'));
  expect(await refusal({ ...set, block: 'B' }, text)).toBe(
    'B on line 4 is not finished. Mend it in the text first.',
  );
  expect(await refusal({ op: 'addPipeline' }, '/* open')).toMatch(/^The mistake on line 1 is in the way/);
});

it('keeps the licence at the top of a file when the first pipeline goes', async () => {
  const text = '// SPDX-License-Identifier: MIT\npipeline P { }\n\npipeline Q { }\n';
  expect(await edited({ op: 'removeGraph', graph: 'P' }, text)).toBe(
    '// SPDX-License-Identifier: MIT\npipeline Q { }\n',
  );
});
