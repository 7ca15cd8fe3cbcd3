import { describe, expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { isError } from '../validation/diagnostic.ts';

const around = (line: string) => `pipeline P {
  block Source oftype HttpExtractor { url: "https://example.org/a.csv"; }
  ${line}
  Source -> Lines;
  block Lines oftype TextFileInterpreter { encoding: "utf8"; }
}
constraint Last on text: value != "";`;

const picking = (value: string) => `block New oftype SheetPicker { sheetName: ${value}; }`;

describe('one mistake gives one message, and spares its neighbours', () => {
  it.each([
    ['block', 3, '`block` needs a name after it.'],
    ['block New', 3, '`New` needs `oftype` after it.'],
    ['block New oftype', 3, '`oftype` needs a block type after it.'],
    ['block New oftype RowDeleter', 3, '`RowDeleter` needs `{` after it.'],
    ['block New oftype RowDeleter {', 4, 'The `{` on line 3 needs its closing `}`.'],
    ['block New oftype RowDeleter { del', 3, '`del` needs `:` after it.'],
    ['block New oftype RowDeleter { delete:', 3, '`:` needs a value after it.'],
    ['block New oftype RowDeleter { delete: [row', 3, 'Name cells as in'],
    ['block New oftype RowDeleter { delete: [row 1; }', 3, 'its closing `]`'],
    ['block New oftype RowDeleter { delete: [row 1 row 2]; }', 3, 'needs a `,`'],
    ['block New oftype RowDeleter { delete: [row 1] }', 3, '`;`'],
    ['block New oftype RowDeleter { delete = [row 1]; }', 3, 'Write `:` in place of `=`.'],
    ['block New oftype RowDeleter delete: [row 1]; }', 3, 'needs `{`'],
    ['block New oftype RowDeleter { delete: []; } }', 3, 'This `}` closes nothing.'],
    ['block New oftype RowDeleter { delete: []; };', 3, 'No `;` follows a closing `}`.'],
    ['block New ofType RowDeleter { delete: []; }', 3, 'Did you mean "oftype"?'],
    ['blok New oftype RowDeleter { delete: []; }', 3, 'Did you mean "block"?'],
    ['block My Block oftype RowDeleter { delete: []; }', 3, '`My` needs `oftype` after it, not `Block`.'],
    ['block 2nd oftype RowDeleter { delete: []; }', 3, 'A name cannot start with a digit.'],
    ['block Größe oftype RowDeleter { delete: []; }', 3, 'only the letters A to Z'],
    ['block row oftype RowDeleter { delete: []; }', 3, 'cannot be a name'],
    ['block New oftype SheetPicker { sheetName: "Open; }', 3, 'This text is never closed.'],
    ['block New oftype SheetPicker { sheetName: “Open”; }', 3, 'straight quotes'],
    ['block New oftype SheetPicker { sheetName: "a" + requires B; }', 3, 'the whole value'],
    ['block New oftype RowDeleter { delete: [row 1; row 2; row 3]; }', 3, 'needs a `,`'],
    ['block New oftype RowDeleter { delete: [, row 1]; }', 3, 'cannot start with `,`'],
    ['block New oftype CellRangeSelector { select: A1:C2; }', 3, 'Name cells as in'],
    ['block New oftype CellRangeSelector { select: range A1; }', 3, 'Name cells as in'],
    ['block New oftype HttpExtractor {\n url: https://example.org;\n }', 4, 'Put it in quotes.'],
    ['block New oftype TableInterpreter { columns: [id oftype text]; }', 3, 'Put it in quotes: "id".'],
    ['block New oftype TableInterpreter { columns: ["a" oftype float]; }', 3, 'Did you mean "decimal"?'],
    ['block New oftype TableInterpreter { header: True; columns: []; }', 3, 'Did you mean "true"?'],
    [picking('{ "a": 1 "b": 2 }'), 3, 'The list needs a `,` or its closing `}` after `1`.'],
    [picking('{\n"a": 1\n"b": 2\n}'), 5, 'The list needs a `,`'],
    [picking('{ "a" 1, "b": 2 }'), 3, '`"a"` needs `:` after it'],
    [picking('{ "a": 1; "b": 2 }'), 3, 'Put `,` between the entries'],
    [picking('{ Old: "New", Older: "Newer" }'), 3, 'Put it in quotes, as in { "Old": … }.'],
    [picking('{ "a": 1, `b c`: 2 }'), 3, 'Put it in quotes, as in { "b c": … }.'],
    [picking('{ "a": 1'), 3, 'The `{` on line 3 needs its closing `}`.'],
    [picking('{ "a": '), 3, '`:` needs a value after it.'],
    [picking('{ "a": 1 ]'), 3, 'its closing `}`'],
    [picking('["a": 1]'), 3, 'stand in braces'],
    [picking('if(true; left("a"; 1); "b")'), 3, 'Put `,` between the values for `if`, not `;`.'],
    [picking('round(1.5; 2)'), 3, 'Put `,` between the values for `round`, not `;`.'],
    [picking('left("a" 1)'), 3, '`left` needs a `,` or its closing `)` after `"a"`.'],
    [picking('left(trim("a"), 1'), 3, '`left` needs its closing `)` after `1`.'],
    [picking('{ "a": trim("b" }'), 3, '`trim` needs its closing `)`'],
    [picking('left("a",)'), 3, '`,` needs a value after it.'],
    [picking('`a + `b`'), 3, 'seems to lack the backtick'],
    [picking('`a'), 3, 'This column is never closed.'],
    [picking('`a') + '\n// Not `b` or `c`.', 3, 'This column is never closed.'],
    [picking('"""a'), 3, 'Put """ at its end.'],
    [picking('"""a"') + '\nconstraint C on text: value == """b""";', 3, 'Put """ at its end.'],
    [picking('"""\nSELECT *\nFROM a'), 3, 'Put """ at its end.'],
    [picking('"say ""hi"""'), 3, 'cannot be written twice'],
    ['`', 3, 'A backtick cannot stand here.'],
    ['Lines => Other;', 3, 'A pipe is written `->`.'],
    ['```jayvee', 3, 'Markdown'],
    ['New oftype RowDeleter { delete: []; }', 3, 'such as `block`'],
    ['valuetype V oftype text constraints: []; }', 3, 'needs `{`'],
    ['pipe from: A; to: B; }', 3, 'pipe { from: A; to: B; }'],
    ['# a note', 3, 'A comment starts with `//`'],
    ['Lines ->;', 3, '`->` needs a block after it.'],
    ['Lines', 3, '`Lines` stands alone.'],
    ['-> Lines;', 3, '`->` needs a block before it.'],
    ['constraint C on decimal: value > .5;', 3, 'write 0.5'],
    ['constraint C on decimal: value > 5.;', 3, '`.` needs something after it'],
    ['constraint C on decimal: (value > 5;', 3, 'A closing `)` is missing'],
    ['constraint C on decimal: value > 0 && value < 9;', 3, 'Write `and` in place of `&&`.'],
    ['constraint C on text: value matches /a/i;', 3, 'no flags'],
    ['constraint C on text: value matches /a;', 3, 'This pattern is never closed.'],
    ['constraint C', 3, '`on` or `oftype`'],
    ['transform T { from a oftype', 3, 'needs a value type after it'],
    ['valuetype V oftype text { }', 3, '`constraints`'],
    ['use * from "a.jv";', 3, 'top level'],
    ['constraint C on text: (;', 3, '`(` needs a value after it.'],
    ['pipeline Inner { }', 3, 'cannot stand here'],
    ['publish transform T { to a oftype text; a: ""; }', 3, 'top level'],
  ])('%s', async (line, lineNumber, message) => {
    const model = await parse(around(line));
    expect(
      model.diagnostics.filter(isError).map((error) => [error.range.start.line + 1, error.message]),
    ).toEqual([[lineNumber, expect.stringContaining(message)]]);
    const [{ blocks, pipes }] = model.graphs;
    expect(blocks.map(({ name }) => name)).toEqual(expect.arrayContaining(['Source', 'Lines']));
    expect(pipes).toEqual([{ from: 'Source', to: 'Lines' }]);
    expect(model.ast.elements.map((element) => element.name)).toEqual(['P', 'Last']);
  });
});

it('does not take the next property for a value that is not typed yet', async () => {
  const model = await parse('pipeline P { block A oftype HttpExtractor {\n url:\n retries: 3;\n } }');
  expect(model.diagnostics.map(({ message }) => message)).toEqual(['`:` needs a value after it.']);
  expect(model.ast.elements[0].elements[0].body.properties.map(({ name }) => name)).toEqual([
    'url',
    'retries',
  ]);
});

it.each(['A -> B.;', 'A -> B.to;', 'A -> B.\n'])('asks for the name of an input in %j', async (chain) => {
  const model = await parse(`pipeline P { ${chain} C -> D; }`);
  expect(model.diagnostics.filter(({ code }) => code === 'syntax').map(({ message }) => message)).toEqual([
    '`.` needs the name of an input after it, as in `Shops -> Joined.lookup`.',
  ]);
  expect(model.graphs[0].pipes.at(-1)).toEqual({ from: 'C', to: 'D' });
});

it('finds each of two backticks that are not closed, although they would pair up', async () => {
  const { diagnostics } = await parse(around(`${picking('`a')}\n${picking('`b').replace('New', 'Newer')}`));
  expect(diagnostics.filter(isError).map(({ range, message }) => [range.start.line + 1, message])).toEqual(
    [3, 4].map((line) => [line, expect.stringContaining('This column is never closed.')]),
  );
});

it('says where a missing semicolon goes', async () => {
  const text = 'pipeline P { block A oftype HttpExtractor {\n url: "a"\n retries: 3;\n } }';
  const [problem] = (await parse(text)).diagnostics;
  expect(problem.message).toBe('A `;` is missing before `retries`, at the end of line 2.');
  expect(problem.data.insertion).toEqual({ offset: text.indexOf('"a"') + 3, text: ';' });
});

it.each([
  [
    'pipeline A {\n block X oftype XLSXInterpreter { }\npipeline B {\n block Y oftype XLSXInterpreter { } }',
    ['A', 'B'],
  ],
  [
    'pipeline {\n block X oftype XLSXInterpreter { }\n}\npipeline B { block Y oftype XLSXInterpreter { } }',
    ['B'],
  ],
  ['pipeline A { block X oftype XLSXInterpreter { } /* never closed }', ['A']],
  ['publish pipeline A { block X oftype XLSXInterpreter { } }', ['A']],
  ['block X oftype XLSXInterpreter { }', []],
])('keeps the other pipelines of %j', async (text, names) => {
  const model = await parse(text);
  expect(model.diagnostics.filter(({ code }) => code === 'syntax')).toHaveLength(1);
  expect(model.graphs.map(({ name }) => name)).toEqual(names);
});
