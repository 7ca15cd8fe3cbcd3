import { ChangeRefused, type Change } from '../../../../language/edit/change.ts';
import { columnReference } from '../../../../language/formula/column-reference.ts';
import { stringLiteral } from '../../../../language/print/literals.ts';
import type { GraphView } from '../../../../language/view/document-view.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { blocksAfter, columnListOf, originOf, readsColumn } from './table-origins.ts';

export function retypeColumn(graph: GraphView, { block }: BlockKey, column: string, type: string): Change {
  const origin = originOf(graph, block, column);
  const list = origin && columnListOf(origin);
  if (!origin || !list)
    throw new ChangeRefused(
      `The type of ${column} follows from ${origin ? `the formula of ${origin.name}` : 'the block that makes it'}.`,
    );
  const value = list.map((entry) => (entry.column === column ? { column, type } : entry));
  return { op: 'setProperty', graph: graph.name, block: origin.name, property: 'columns', value };
}

export function leaveOutColumn(graph: GraphView, { block }: BlockKey, column: string): Change {
  const origin = originOf(graph, block, column);
  if (!origin)
    throw new ChangeRefused(`${column} is made inside a group of blocks, and can only be left out there.`);
  const reader = blocksAfter(graph, origin.name).find((later) => readsColumn(later, column));
  if (reader)
    throw new ChangeRefused(`${reader.name} calculates with ${column}. Change or delete that block first.`);
  const list = columnListOf(origin);
  if (list?.length === 1) throw new ChangeRefused('A table needs at least one column.');
  const maker = { graph: graph.name, block: origin.name };
  if (!list) return { op: 'removeBlock', ...maker, tidy: true };
  if (origin.properties.header === false && list.at(-1)?.column !== column)
    throw new ChangeRefused(
      `${origin.name} takes its columns by position, so the later ones would shift. Delete the column in the sheet first.`,
    );
  return {
    op: 'setProperty',
    ...maker,
    property: 'columns',
    value: list.filter((entry) => entry.column !== column),
  };
}

/** A formula that replaces `find`, taken letter by letter and not as a pattern. */
export function replaceFormula(
  column: string,
  find: string,
  replacement: string,
  wholeValue: boolean,
): string {
  const pattern = find.replaceAll(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return `${columnReference(column)} replace /${wholeValue ? `^${pattern}$` : pattern}/ with ${stringLiteral(replacement.replaceAll('$', '$$$$'))}`;
}
