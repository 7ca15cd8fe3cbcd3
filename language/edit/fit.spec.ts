import { describe, expect, it } from 'vitest';
import { bridges, fitOf } from './fit.ts';

const types = [
  ['Open', 'None', 'File'],
  ['CsvFile', 'File', 'Sheet'],
  ['Text', 'File', 'TextFile'],
  ['Csv', 'TextFile', 'Sheet'],
  ['Trim', 'Sheet', 'Sheet'],
  ['Type', 'Sheet', 'Table'],
  ['Save', 'Table', 'None'],
].map(([name, input, output]) => ({ name, input, output, advanced: false }));

const graph = {
  blocks: [...types.map(({ name }) => ({ name, type: name })), { name: 'Trim2', type: 'Trim' }],
  pipes: [{ from: 'Trim', to: 'Trim2' }],
};

describe('fitOf', () => {
  it.each([
    ['Trim', 'Trim', 'A block cannot feed itself.'],
    ['Save', 'Trim', 'Save ends the pipeline, so nothing comes out of it.'],
    ['Trim', 'Open', 'Open starts the pipeline, so nothing can go into it.'],
    ['Trim', 'Trim2', 'Trim and Trim2 are already connected.'],
    ['Csv', 'Trim2', 'Trim2 already gets its data from Trim. A block has only one input.'],
    ['Trim2', 'Trim', 'Trim comes before Trim2, so this would make a loop.'],
    ['Open', 'Save', 'Open gives a file, but Save needs a table.'],
  ])('refuses %s -> %s', (from, to, reason) => {
    expect(fitOf(graph, types, { from, to })).toMatchObject({ fits: false, reason });
  });

  it('overlooks the pipe that is being moved', () => {
    expect(fitOf(graph, types, { from: 'Csv', to: 'Trim2' }, graph.pipes[0])).toEqual({ fits: true });
  });

  it('joins a port that carries nothing to an extractor', () => {
    const ports = { input: { name: 'start', type: 'None' }, output: { name: 'end', type: 'Sheet' } };
    expect(fitOf({ ...graph, ports }, types, { from: 'start', to: 'Open' })).toEqual({ fits: true });
  });
});

it('finds the blocks that lead from a file to a table', () => {
  const ways = bridges(types, { output: 'File', input: 'Table' });
  expect(ways.map((way) => way.map((type) => type.name))).toEqual([
    ['CsvFile', 'Type'],
    ['Text', 'Csv', 'Type'],
  ]);
  expect(bridges(types, { output: 'Table', input: 'Sheet' })).toEqual([]);
});
