import type { Block, Pipeline } from '../../language/generated/ast.ts';
import { blockAt, blocksOf, pipesOf } from '../../language/model/graph.ts';
import { inputAt, inputsOfBlock } from '../../language/model/inputs.ts';
import { connectedParts } from './connected-parts.ts';

export interface OrderedBlock {
  block: Block;
  /** By the order of the block's inputs, then of the pipes. `input` is unknown in a text with errors. */
  pipes: { source: Block; input: string | undefined }[];
}

/**
 * Depth first, and the branch whose pipe is written last comes first. A block waits for all of its sources, and
 * blocks that pipes connect stand together. `unpiped` adds the blocks that a run never reaches.
 */
export function runningOrder(pipeline: Pipeline, unpiped: boolean): OrderedBlock[] {
  const pipes = pipesOf(pipeline).flatMap((pipe) => {
    const [source, block, input] = [blockAt(pipe.from), blockAt(pipe.to), inputAt(pipe.to)];
    const rank = input ? inputsOfBlock(block).indexOf(input) : 0;
    return source && block ? [{ source, block, input: input?.name, rank }] : [];
  });
  const outgoing = Map.groupBy(pipes, ({ source }) => source);
  const incoming = Map.groupBy(pipes, ({ block }) => block);
  const ordered = new Map<Block, OrderedBlock>();
  const arrivedAt = (block: Block): typeof pipes =>
    incoming.get(block)?.filter(({ source }) => ordered.has(source)) ?? [];
  const walk = (stack: Block[]): void => {
    for (let block = stack.pop(); block; block = stack.pop()) {
      if (ordered.has(block)) continue;
      ordered.set(block, { block, pipes: arrivedAt(block).sort((a, b) => a.rank - b.rank) });
      for (const { block: next } of outgoing.get(block) ?? [])
        if (arrivedAt(next).length === incoming.get(next)!.length) stack.push(next);
    }
  };
  walk([...outgoing.keys()].filter((block) => !incoming.has(block)));
  if (unpiped) walk(blocksOf(pipeline).toReversed());
  return connectedParts([...ordered.values()], (item) =>
    item.pipes.map(({ source }) => ordered.get(source)!),
  ).flat();
}
