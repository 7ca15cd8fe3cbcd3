import { expect, it } from 'vitest';
import { edit } from '../../../../language/edit/edit.ts';
import { parse } from '../../../../language/parse.ts';
import { viewOf } from '../../../../language/view/view-of.ts';
import { combineChange } from './combine-change.ts';
import { removal } from './remove-blocks.ts';

const blocks = `${['A', 'B', 'C', 'D'].map((name) => `block ${name} oftype RowLimiter { }`).join('\n')}
block S oftype TableStacker { }
block Out oftype ToSheet { }
block Back oftype TableInterpreter { }`;
const toSheet = 'builtin blocktype ToSheet { input rows oftype Table; output cells oftype Sheet; }';

async function pipesAfter(pipes, changeOf) {
  const model = await parse(`pipeline P {\n${pipes}\n\n${blocks}\n}\n${toSheet}`);
  const view = viewOf(model);
  const { text } = await edit(model, changeOf(view, view.graphs[0]));
  return text.slice(13, text.indexOf('\n\n'));
}

it.each([
  ['TableJoiner', 'A -> C;\nD -> B;', 'A -> Join -> C;\nD -> B -> Join.lookup;'],
  ['TableJoiner', 'A -> S;\nC -> S;', 'A -> Join -> S;\nC -> S;\nB -> Join.lookup;'],
  // B is made from A.
  ['TableJoiner', 'A -> B;\nA -> C;', 'A -> Join;\nA -> B;\nB -> Join.lookup;\nJoin -> C;'],
  ['TableJoiner', 'B -> A -> C;', 'B -> A -> Join -> C;\nB -> Join.lookup;'],
  ['TableStacker', 'D -> B;\nC -> A;', 'D -> B;\nC -> A -> Stack;\nB -> Stack;'],
])('puts a %s behind A, with B as its second table: %j', async (name, before, after) => {
  const change = (view, graph) =>
    combineChange(
      view,
      graph,
      view.blockTypes.find((type) => type.name === name),
      { main: 'A', other: 'B' },
    );
  expect(await pipesAfter(before, change)).toBe(after);
});

it("keeps a pipe's place when blocks go that fit only together", async () => {
  const change = (view, graph) => removal(graph, view.blockTypes, ['Out', 'Back']);
  expect(await pipesAfter('A -> Out -> Back -> S;\nB -> S;', change)).toBe('A -> S;\nB -> S;');
});
