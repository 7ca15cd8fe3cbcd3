import type { Block, Pipeline } from '../../language/generated/ast.ts';
import { blockAt, blocksOf, pipesOf } from '../../language/model/graph.ts';

export interface OrderedBlock {
  block: Block;
  source?: Block;
}

/**
 * Depth first, and the branch whose pipe is written last comes first. `unpiped` adds the blocks that a run
 * never reaches. In a file with errors, a block with several sources is listed once.
 */
export function runningOrder(pipeline: Pipeline, unpiped: boolean): OrderedBlock[] {
  const pipes = pipesOf(pipeline).flatMap((pipe) => {
    const [source, block] = [blockAt(pipe.from), blockAt(pipe.to)];
    return source && block ? [{ source, block }] : [];
  });
  const successors = Map.groupBy(pipes, ({ source }) => source);
  const fed = new Set(pipes.map(({ block }) => block));
  const ordered = new Map<Block, OrderedBlock>();
  const walk = (starts: readonly Block[]): void => {
    const stack = starts.map((block): OrderedBlock => ({ block }));
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (ordered.has(next.block)) continue;
      ordered.set(next.block, next);
      stack.push(...(successors.get(next.block) ?? []));
    }
  };
  walk([...successors.keys()].filter((block) => !fed.has(block)));
  if (unpiped) walk(blocksOf(pipeline).toReversed());
  return [...ordered.values()];
}
