import Elk from 'elkjs';
import { describe, expect, it } from 'vitest';
import { parse } from '../../../../language/parse.ts';
import { viewOf } from '../../../../language/view/view-of.ts';
import { sceneOf } from '../scene.ts';
import { elkGraph } from './elk-graph.ts';
import { overlaps, wholePoint } from './geometry.ts';
import { placeBlocks } from './place-blocks.ts';
import { routePipes } from './route-pipes.ts';

/** A name that starts with J is a join, and one with S a stack. Blocks are declared in the order of the alphabet. */
async function shapeOf(pipes, direction) {
  const types = { J: 'TableJoiner', S: 'TableStacker' };
  const names = [...new Set<string>(pipes.match(/\b[A-Z]\w*/g))].sort();
  const blocks = names.map((name) => `block ${name} oftype ${types[name[0]] ?? 'RowLimiter'} { }`);
  const view = viewOf(await parse(`pipeline P { ${pipes} ${blocks.join(' ')} }`));
  return sceneOf(view.graphs[0], view.blockTypes, direction).shape;
}

async function tidied(shape, direction) {
  const { children } = await new Elk().layout(elkGraph(shape, direction));
  return new Map(children.map(({ id, x, y }) => [id, wholePoint({ x, y })]));
}

/** Counted from the corners alone. Pipes from one block may share their way. */
function faultsOf(shape, positions, direction) {
  const lines = routePipes(shape, positions, direction).flatMap((route, index) =>
    route.slice(1).map((end, at) => {
      const start = route[at];
      const [x, y] = [Math.min(start.x, end.x), Math.min(start.y, end.y)];
      const size = { width: Math.abs(start.x - end.x), height: Math.abs(start.y - end.y) };
      return { x, y, ...size, from: shape.pipes[index].from };
    }),
  );
  const boxes = shape.blocks.map((block) => ({ ...block, ...positions.get(block.name) }));
  const meetings = lines.flatMap((one, index) =>
    lines
      .slice(index + 1)
      .filter((other) => other.from !== one.from && overlaps(one, other, 1))
      .map((other) => one.width > one.height === other.width > other.height),
  );
  return {
    throughBlocks: lines.filter((line) => boxes.some((box) => overlaps(line, box))).length,
    onEachOther: meetings.filter(Boolean).length,
    crossings: meetings.filter((isParallel) => !isParallel).length,
  };
}

const none = { throughBlocks: 0, onEachOther: 0, crossings: 0 };

describe.each(['down', 'right'])('laid out %s', (direction) => {
  it.each([
    ['a diamond', 'A -> B -> J -> Z; A -> C -> J.lookup;', 0],
    ['a diamond the other way round', 'A -> B -> J.lookup -> Z; A -> C -> J;', 0],
    ['a table with its own totals', 'A -> B -> J -> Z; B -> C -> D -> J.lookup;', 0],
    ['totals with their own table', 'A -> B -> J.lookup -> Z; B -> C -> J;', 0],
    ['three sources in a stack', 'E -> F -> S -> Z; A -> B -> S; C -> S;', 0],
    ['six sources in a stack', 'F -> S; A -> S; D -> S; B -> S; E -> S; C -> S;', 0],
    ['two joins in a row', 'E -> F -> J -> JJ -> Z; C -> D -> J.lookup; A -> B -> JJ.lookup;', 0],
    ['one block in both inputs', 'A -> B -> J -> Z; B -> J.lookup;', 0],
    ['one lookup table for two joins', 'A -> J -> Y; B -> J.lookup; B -> JJ; C -> JJ.lookup -> Z;', 0],
    ['a lookup table that is used twice', 'A -> J -> B -> JJ -> Z; C -> J.lookup; C -> JJ.lookup;', 0],
    ['two tables that meet twice', 'A -> J; B -> J.lookup; A -> S; B -> S;', 1],
  ])('%s', async (_, pipes, crossings) => {
    const shape = await shapeOf(pipes, direction);
    expect(faultsOf(shape, await tidied(shape, direction), direction)).toEqual({ ...none, crossings });
  });

  it.each([
    ['A -> B -> Z; C -> D -> E -> F;', 'A -> B -> J -> Z; C -> D -> E -> F -> J.lookup;'],
    ['A -> B -> C -> Z; D -> E;', 'A -> B -> C -> S -> Z; D -> E -> S;'],
    ['A -> B -> C -> D;', 'A -> B -> J; B -> C -> D -> J.lookup;'],
    ['A -> J -> Z; B -> J.lookup;', 'A -> J -> Z; B -> C -> J.lookup;'],
  ])('%s, after an edit', async (before, after) => {
    const shape = await shapeOf(after, direction);
    const positions = placeBlocks(
      shape,
      await tidied(await shapeOf(before, direction), direction),
      direction,
    );
    expect(faultsOf(shape, positions, direction)).toEqual(none);
    const along = (name) => positions.get(name)[direction === 'down' ? 'y' : 'x'];
    expect(shape.pipes.filter(({ from, to }) => along(from) >= along(to))).toEqual([]);
  });
});

it('leads a pipe round a block that was moved into its way, also against the flow', async () => {
  const shape = await shapeOf('A -> B; C -> D;', 'down');
  const places = { A: [0, 0], D: [20, 150], B: [0, 300], C: [0, 450] };
  const positions = new Map(Object.entries(places).map(([name, [x, y]]) => [name, { x, y }]));
  expect(faultsOf(shape, positions, 'down')).toEqual(none);
});
