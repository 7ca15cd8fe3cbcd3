import Elk from 'elkjs';
import { expect, it } from 'vitest';
import { elkGraph } from './elk-graph.ts';
import { BLOCK_SIZE } from './geometry.ts';

it('centres a fork under its source, with the branches in the order of the text', async () => {
  const blocks = ['Source', 'Rate', 'Store', 'Export'].map((name) => ({ name, ...BLOCK_SIZE }));
  const pipes = [
    { from: 'Source', to: 'Rate' },
    { from: 'Rate', to: 'Store' },
    { from: 'Rate', to: 'Export' },
  ];
  const { children = [] } = await new Elk().layout(elkGraph({ blocks, pipes }, 'down'));
  expect(children.map(({ id, x, y }) => [id, x, y])).toEqual([
    ['Source', 134, 0],
    ['Rate', 134, 104],
    ['Store', 0, 234],
    ['Export', 268, 234],
  ]);
});
