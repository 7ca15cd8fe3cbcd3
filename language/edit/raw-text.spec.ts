import { expect, it } from 'vitest';
import { parse } from '../parse.ts';
import { viewOf } from '../view/view-of.ts';
import { copyBlocks } from './copy.ts';
import { edit } from './edit.ts';

const value = `say "it's"\n      // deep \n\n\t}\nC:\\new`;
const file = `pipeline P {
    Web -> Pick -> Book;

    block Web oftype HttpExtractor { url: ""; }
    block Pick oftype FilePicker {
        path: """${value}""";
    }
    block Book oftype XLSXInterpreter { }
}
`;
const pathsIn = (model) =>
  viewOf(model).graphs.flatMap(({ origin, blocks }) =>
    blocks.flatMap(({ properties }) =>
      origin === 'file' && typeof properties.path === 'string' ? properties.path : [],
    ),
  );

it.each([
  [{ op: 'duplicate', graph: 'P', blocks: ['Pick'] }, 2],
  [{ op: 'group', graph: 'P', blocks: ['Pick'], type: 'T', expose: [] }, 1],
  [{ op: 'setNote', graph: 'P', block: 'Pick', note: 'Why' }, 1],
  [{ op: 'addPipelinesFrom', text: file.replaceAll(/^ {4}(?=\w|\})/gm, '\t') }, 2],
  [{ op: 'addBlock', graph: 'P', type: 'FilePicker', properties: { path: value } }, 2],
  [
    {
      op: 'addBlock',
      graph: 'P',
      type: 'FilePicker',
      properties: { path: { expression: `"""${value}"""` } },
    },
    2,
  ],
])('leaves the inside of a raw text alone, with either line end: %j', async (change, count) => {
  for (const text of [file, file.replaceAll('\n', '\r\n')]) {
    const model = await edit(await parse(text), change);
    expect(pathsIn(model)).toEqual(Array(count).fill(value));
    if (text !== file) expect(model.text).not.toMatch(/[^\r]\n/);
  }
});

it('does so when it is pasted at another depth, or made the default of a property and put back', async () => {
  const model = await parse(file);
  const text = copyBlocks(model, 'P', ['Pick']);
  expect(
    pathsIn(await edit(await parse('pipeline Q {\n\tA -> B;\n}'), { op: 'paste', graph: 'Q', text })),
  ).toEqual([value]);
  const expose = [{ block: 'Pick', property: 'path' }];
  const grouped = await edit(model, {
    op: 'group',
    graph: 'P',
    blocks: ['Pick'],
    type: 'T',
    name: 'G',
    expose,
  });
  expect(pathsIn(await edit(grouped, { op: 'ungroup', graph: 'P', block: 'G' }))).toEqual([value]);
});
