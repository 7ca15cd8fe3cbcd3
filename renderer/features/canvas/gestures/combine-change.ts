import type { Change } from '../../../../language/edit/change.ts';
import { leadsTo } from '../../../../language/edit/fit.ts';
import type { BlockTypeView, DocumentView, GraphView } from '../../../../language/view/document-view.ts';
import { freeName } from '../free-name.ts';
import { startingValues } from './starting-values.ts';

/** A new block of this type behind `main`, which takes over its pipes and gets `other` as its second table. */
export function combineChange(
  { definitions }: Pick<DocumentView, 'definitions'>,
  { name: graph, blocks, pipes }: GraphView,
  type: BlockTypeView,
  { main, other }: { main: string; other: string },
): Change {
  const taken = [...blocks, ...definitions].map(({ name }) => name);
  const name = freeName(type.blockName, taken);
  // Where `other` is made from `main`, as its totals are, it must go on being so.
  const staying = pipes.filter(({ from, to }) => from === main && leadsTo(pipes, to, other));
  const changes: Change[] = [
    {
      op: 'addBlock',
      graph,
      type: type.name,
      name,
      properties: startingValues(type),
      after: main,
      splice: true,
    },
    ...staying.map(({ to, input }): Change => ({
      op: 'reconnect',
      graph,
      from: name,
      to,
      input,
      newFrom: main,
      newTo: to,
    })),
    { op: 'connect', graph, from: other, to: name, input: type.inputs?.[1]?.name },
  ];
  return { op: 'batch', changes };
}
