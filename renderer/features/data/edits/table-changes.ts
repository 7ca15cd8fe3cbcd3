import { ChangeRefused, type Change } from '../../../../language/edit/change.ts';
import { columnReference } from '../../../../language/formula/column-reference.ts';
import { stringLiteral } from '../../../../language/print/literals.ts';
import type { BlockView, GraphView } from '../../../../language/view/document-view.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { addedBehind } from './edit-target.ts';
import { blocksAfter, columnListOf, originOf, readsColumn } from './table-origins.ts';

export function retypeColumn(graph: GraphView, { block }: BlockKey, column: string, type: string): Change {
  const origin = originOf(graph, block, column);
  const list = origin && columnListOf(origin);
  if (!origin || !list)
    throw new ChangeRefused(
      `The type of ${column} follows from ${origin?.name ?? 'the block that makes it'}, and what arrives there.`,
    );
  const value = list.map((entry) => (entry.column === column ? { column, type } : entry));
  return { op: 'setProperty', graph: graph.name, block: origin.name, property: 'columns', value };
}

/** Takes the column away where it is made, if that harms nothing else. Otherwise a new block removes it. */
export function leaveOutColumn(graph: GraphView, target: BlockKey, column: string): Change {
  const readerAfter = (block: string): BlockView | undefined =>
    blocksAfter(graph, block).find((later) => readsColumn(later, column));
  const reader = readerAfter(target.block);
  if (reader) throw new ChangeRefused(`${reader.name} uses ${column}. Change or delete that block first.`);
  const origin = originOf(graph, target.block, column);
  const list = origin && columnListOf(origin);
  if (!origin || (!list && origin.properties.outputColumn !== column) || readerAfter(origin.name))
    return addedBehind(target, 'ColumnRemover', { columns: [column] });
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
