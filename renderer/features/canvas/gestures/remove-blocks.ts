import type { Change } from '../../../../language/edit/change.ts';
import { endsOf, type WiredType } from '../../../../language/edit/fit.ts';
import type { GraphView } from '../../../../language/view/document-view.ts';
import { inputsOf } from '../../../ground/document/view-lookups.ts';

/** Removes blocks as one step. What was around them joins if it fits, also across blocks that did not. */
export function removal(graph: GraphView, types: WiredType[], blocks: string[]): Change {
  const fits = (from: string, to: string): boolean => {
    const output = endsOf(graph, types, from)?.output;
    return output !== undefined && output === endsOf(graph, types, to)?.input;
  };
  const changes: Change[] = blocks.map((block) => ({
    op: 'removeBlock',
    graph: graph.name,
    block,
    tidy: true,
  }));
  // Each removal joins its own neighbours. `broken` marks the pipes that one of them could not keep.
  let pipes = graph.pipes.map((pipe) => ({ ...pipe, broken: false }));
  for (const block of blocks) {
    const [incoming] = inputsOf({ pipes }, block);
    pipes = pipes.flatMap((pipe) => {
      if (pipe.from !== block) return pipe.to === block ? [] : [pipe];
      if (!incoming || incoming.from === block) return [];
      const broken = incoming.broken || pipe.broken || !fits(incoming.from, pipe.to);
      return [{ from: incoming.from, to: pipe.to, broken }];
    });
  }
  for (const { from, to, broken } of pipes)
    if (broken && from !== to && fits(from, to)) changes.push({ op: 'connect', graph: graph.name, from, to });
  return { op: 'batch', changes };
}
