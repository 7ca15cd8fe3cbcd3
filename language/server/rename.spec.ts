import { expect, it } from 'vitest';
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
