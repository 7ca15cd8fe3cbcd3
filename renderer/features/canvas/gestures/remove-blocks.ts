import type { Change } from '../../../../language/edit/change.ts';
import { endsOf, type WiredType } from '../../../../language/edit/fit.ts';
import type { GraphView, PipeView } from '../../../../language/view/document-view.ts';
import { pipesInto } from '../../../ground/document/view-lookups.ts';

/** Removes blocks as one step. What was around them joins if it fits, also across blocks that did not. */
export function removal(graph: GraphView, types: WiredType[], blocks: string[]): Change {
  const fits = (from: string, { to, input }: PipeView): boolean => {
    const [output, target] = [endsOf(graph, types, from)?.output, endsOf(graph, types, to)];
    return (
      output !== undefined &&
      output === (target?.inputs?.find(({ name }) => name === input)?.type ?? target?.input)
    );
  };
  const changes: Change[] = blocks.map((block) => ({
    op: 'removeBlock',
    graph: graph.name,
    block,
    tidy: true,
  }));
  // Each removal joins its own neighbours. `broken` marks the pipes that one of them could not keep.
  let pipes = graph.pipes.map((pipe) => ({ ...pipe, written: pipe, broken: false }));
  for (const block of blocks) {
    const [incoming] = pipesInto({ pipes }, block);
    pipes = pipes.flatMap((pipe) => {
      if (pipe.from !== block) return pipe.to === block ? [] : [pipe];
      if (!incoming || incoming.from === block) return [];
      const broken = incoming.broken || pipe.broken || !fits(incoming.from, pipe);
      return [{ ...pipe, from: incoming.from, broken }];
    });
  }
  for (const { from, to, input, written, broken } of pipes) {
    if (!broken || from === to || !fits(from, written)) continue;
    const rivals = pipesInto(graph, to, input);
    if (rivals.length === 1) changes.push({ op: 'connect', graph: graph.name, from, to, input });
    // A new pipe would go behind the others.
    else if (rivals.every((rival) => rival.from !== from))
      changes.unshift({ op: 'reconnect', graph: graph.name, ...written, newFrom: from, newTo: to });
  }
  return { op: 'batch', changes };
}
