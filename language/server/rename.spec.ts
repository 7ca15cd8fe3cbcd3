import { describe, expect, it } from 'vitest';
import { applyEdits } from '../edit/text/text-edits.ts';
import { openAtCursor } from './fixtures/test-workspace.ts';
import { rename } from './rename.ts';

async function renamed(marked: string, name: string, files = {}) {
  const { model, offset, workspace } = await openAtCursor(marked, files);
  return (await rename(model, offset, name, workspace)).map((file) =>
    applyEdits(file.model.text, file.edits),
  );
}

it('renames a block and its pipes, and not its namesake in another pipeline', async () => {
  const pipeline = (name: string, block: string) =>
    `pipeline ${name} { ${block} -> B; /* A */ block ${block.replace('‸', '')} oftype HttpExtractor { url: "A"; } }`;
  expect(await renamed(pipeline('P', 'A‸') + pipeline('Q', 'A'), 'Web')).toEqual([
    pipeline('P', 'Web') + pipeline('Q', 'A'),
  ]);
});

it('renames a block in the query that it feeds', async () => {
  const text = (name: string, cursor = '') =>
    `pipeline P { ${name}${cursor} -> Q; block ${name} oftype RowLimiter { } block Q oftype SQLQuery { query: "select 'Few' from ${name}"; } }`;
  expect(await renamed(text('Few', '‸'), 'Top')).toEqual([text('Top')]);
});

it('renames an input in the pipes that name it', async () => {
  const text = (name: string) => `
    builtin blocktype Join { input a oftype Table; input ${name} oftype Table; output o oftype Table; }
    pipeline P { A -> J.${name.replace('‸', '')}; A -> J.a; block J oftype Join { } }`;
  expect(await renamed(text('b‸'), 'lookup')).toEqual([text('lookup')]);
});

it("renames a composite's property where it is read and where it is set", async () => {
  const text = (name: string) => `
    composite blocktype Web { input a oftype None; output b oftype File; property ${name} oftype text;
      a -> Get -> b; block Get oftype HttpExtractor { url: ${name.replace('‸', '')}; } }
    pipeline P { block W oftype Web { ${name.replace('‸', '')}: "x"; } }`;
  expect(await renamed(text('url‸'), 'address')).toEqual([text('address')]);
});

it("renames a row type's property in row literals", async () => {
  const text = (name: string) => `
    valuetype Trip { property ${name} oftype decimal; property id oftype text; constraint far: ${name.replace('‸', '')} > 1; }
    transform Read { from line oftype SheetRow; to trip oftype Trip; trip: { ${name.replace('‸', '')}: 1.5, id: line . 0 }; }`;
  expect(await renamed(text('k‸m'), 'miles')).toEqual([text('miles')]);
});

it('follows a published name into the files that import it', async () => {
  expect(
    await renamed('publish constraint Even‸ on integer: value % 2 == 0;', 'Paired', {
      '/project/sub/user.jv':
        'use { Even as E } from "../main.jv"; valuetype V oftype integer { constraints: [E]; }',
      '/project/other.jv': 'constraint Even on integer: value > 0;',
    }),
  ).toEqual([
    'publish constraint Paired on integer: value % 2 == 0;',
    'use { Paired as E } from "../main.jv"; valuetype V oftype integer { constraints: [E]; }',
  ]);
});

const units = { '/project/units.jv': 'publish constraint Even on integer: value % 2 == 0;' };

it('renames an alias in its own file alone', async () => {
  expect(
    await renamed(
      'use { Even as E } from "./units.jv"; valuetype V oftype integer { constraints: [E‸]; }',
      'Two',
      units,
    ),
  ).toEqual(['use { Even as Two } from "./units.jv"; valuetype V oftype integer { constraints: [Two]; }']);
});

it.each([
  ['pipeline P { block A oftype Http‸Extractor { } }', 'X', 'built in'],
  ['use { Ev‸en } from "./units.jv";', 'X', 'defined in units.jv'],
  ['pipeline P‸ { }', 'block', 'word of the Jayvee language'],
  ['pipeline P‸ { }', 'a b', 'cannot be a name'],
  [
    'pipeline P { block A‸ oftype XLSXInterpreter { } block B oftype XLSXInterpreter { } }',
    'B',
    'already stands for',
  ],
  // It would hide the library's type from the other definition.
  [
    'valuetype A‸ oftype text { constraints: []; } constraint C on Percent: value > 1;',
    'Percent',
    'already stands for',
  ],
])('refuses %j as %j', async (text, name, reason) => {
  await expect(renamed(text, name, units)).rejects.toThrow(reason);
});

describe('a column', () => {
  const chain = (...blocks: string[]) => `pipeline P { ${blocks.map((_, index) => `b${index}`).join(' -> ')};
    ${blocks.map((block, index) => `block b${index} oftype ${block}`).join('\n')} }`;
  const table = (name: string) =>
    `TableInterpreter { columns: ["${name}" oftype integer, "Town" oftype text]; }`;
  const uses = (name: string) => [
    `RowFilter { keep: \`${name}\` > 1 and \`Town\` != "Old"; }`,
    `ColumnSelector { columns: ["${name}"]; }`,
  ];

  it.each([
    (name: string) => [table(name)],
    (name: string, use: string) => [
      table('n'),
      `ColumnCalculator { columns: { "${name}": \`n\`, "b": \`${use}\` }; }`,
    ],
    (name: string) => [table('n'), `ColumnRenamer { names: { "n": "${name}" }; }`],
    (name: string) => [table('n'), `TableUnpivoter { keep: ["Town"]; valueColumn: '${name}'; }`],
  ])('is renamed where it is made, with its later uses: %#', async (made) => {
    const text = (name: string, use = name) => chain(...made(name, use), ...uses(use));
    expect(await renamed(text('O‸ld', 'Old'), 'New (mm)')).toEqual([text('New (mm)')]);
  });

  it("is renamed with the property of a row's value type", async () => {
    const text = (name: string, use = name) => `
      valuetype Row { property ${name} oftype integer; property Town oftype text; }
      ${chain('TableInterpreter { columns: Row; }', ...uses(use))}`;
    expect(await renamed(text('O‸ld', 'Old'), 'count')).toEqual([text('count')]);
  });

  it.each([
    [chain(table('O‸ld'), ...uses('Old')), 'Town', 'already has a column "Town"'],
    [chain(table('O‸ld'), ...uses('Old')), '', 'needs a name'],
    [chain(table('Old'), ...uses('O‸ld')), 'New', 'only used here'],
    [
      `${chain(table('O‸ld'), 'Big { }')} composite blocktype Big {
        input i oftype Table; output o oftype Table; i -> F -> o; block F oftype ${uses('Old')[0]} }`,
      'New',
      'would break something. The table has no column "Old".',
    ],
  ])('is not renamed where that would go wrong: %#', async (text, name, reason) => {
    await expect(renamed(text, name)).rejects.toThrow(reason);
  });
});
