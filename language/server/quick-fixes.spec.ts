import { expect, it } from 'vitest';
import { applyEdits } from '../edit/text/text-edits.ts';
import { openAtCursor } from './fixtures/test-workspace.ts';
import { quickFixesIn, upgradeFixes } from './quick-fixes.ts';

async function fixed(marked: string, files = {}) {
  const { model, offset, workspace } = await openAtCursor(marked, files);
  const fixes = [
    ...(await quickFixesIn(model, { from: offset, to: offset }, workspace)),
    ...(await upgradeFixes(model)),
  ];
  return Object.fromEntries(fixes.map(({ title, edits }) => [title, applyEdits(model.text, edits)]));
}

it.each([
  [
    'pipeline P {\r\n\tblock A oftype SQLite‸Loader { }\r\n}',
    'pipeline P {\r\n\tblock A oftype SQLiteLoader {\r\n\t\ttable: "";\r\n\t\tfile: "";\r\n\t}\r\n}',
  ],
  [
    "pipeline P {\n  block A oftype CellWri‸ter { // why\n  }\n  block B oftype FilePicker {\n    path: 'a';\n  }\n}",
    "pipeline P {\n  block A oftype CellWriter { // why\n    at: cell A1;\n    write: [];\n  }\n  block B oftype FilePicker {\n    path: 'a';\n  }\n}",
  ],
  [
    "pipeline P { block A oftype SQLite‸Loader { dropTable: false; } block B oftype FilePicker { path: 'a'; } }",
    "pipeline P { block A oftype SQLiteLoader { dropTable: false; table: ''; file: ''; } block B oftype FilePicker { path: 'a'; } }",
  ],
])("adds the missing properties in the file's style: %j", async (before, after) => {
  expect(await fixed(before)).toEqual({ 'Add the missing properties': after });
});

it('takes the suggested name', async () => {
  expect(await fixed('pipeline P { block A oftype XLSXInterpeter‸ { } }')).toEqual({
    'Change to XLSXInterpreter': 'pipeline P { block A oftype XLSXInterpreter { } }',
  });
});

it.each([
  ['RowFilter { keep: `Sta‸ton (no.)` == ""; }', '`Staton (no.)`', '`Station (no.)`'],
  ['RowFilter { keep: isEm‸ty(`Town`); }', 'isEmty', 'isEmpty'],
  ['RowFilter { keep: TR‸IM(`Town`) == ""; }', 'TRIM', 'trim'],
  ['RowFilter { keep: To‸wn == ""; }', 'Town ==', '`Town` =='],
  ['ColumnRenamer { names: { "To‸wm": "City" }; }', '"Towm"', '"Town"'],
  ['RowFilter { keep: contains(`Town`‸; "a"); }', '`;', '`,'],
  ['Row‸Filter { }', '{ }', '{ keep: true; }'],
  ['Column‸Renamer { }', '{ }', '{ names: {}; }'],
])('mends %s', async (block, wrong, right) => {
  const head =
    'pipeline P { T -> B; block T oftype TableInterpreter { columns: ["Station (no.)" oftype text, "Town" oftype text]; } block B oftype ';
  expect(Object.values(await fixed(`${head}${block} }`))).toEqual([
    `${head}${block.replace('‸', '').replace(wrong, right)} }`,
  ]);
});

it('takes the suggested column', async () => {
  const text = (column: string) => `pipeline P { T -> C;
    block T oftype TableInterpreter { columns: ["Station" oftype text]; }
    block C oftype TableTransformer { inputColumns: [${column}]; outputColumn: "x"; uses: RemoveHttp; } }`;
  expect(Object.values(await fixed(text('"Stat‸on"')))).toEqual([text('"Station"')]);
});

it('adds a missing semicolon, from the line that lacks it', async () => {
  expect(await fixed('constraint A on text: value == "a"‸\nconstraint B on text: value == "b";')).toEqual({
    'Add the missing ;': 'constraint A on text: value == "a";\nconstraint B on text: value == "b";',
  });
});

it('imports a name that a file nearby publishes', async () => {
  const files = {
    '/project/lib/units.jv': 'publish valuetype Kilometres oftype decimal { constraints: []; }',
    '/project/private.jv': 'valuetype Kilometres oftype decimal { constraints: []; }',
  };
  expect(await fixed('constraint Far on Kilo‸metres: value > 9;\n', files)).toEqual({
    'Import Kilometres from "./lib/units.jv"':
      'use { Kilometres } from "./lib/units.jv";\n\nconstraint Far on Kilometres: value > 9;\n',
  });
});

it('brings a legacy file up to v0.6', async () => {
  const text = (pipe: string) => `pipeline P {
  ${pipe}
  block A oftype HttpExtractor { url: "u"; }
  block B oftype XLSXInterpreter { }
}`;
  expect(await fixed(`‸${text('pipe { from: A; to: B; }')}`)).toEqual({
    'Bring this file up to the v0.6 syntax': text('A -> B;'),
  });
});
