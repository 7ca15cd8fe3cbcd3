import { ChangeRefused, type Change } from '../../../../language/edit/change.ts';
import { columnReference } from '../../../../language/formula/column-reference.ts';
import { stringLiteral } from '../../../../language/print/literals.ts';
import type { BlockView, GraphView } from '../../../../language/view/document-view.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { addedBehind } from './edit-target.ts';
import {
  blocksAfter,
  blocksBefore,
  columnListOf,
  mindsAllColumns,
  originsOf,
  readsColumn,
} from './table-origins.ts';

export function retypeColumn(graph: GraphView, { block }: BlockKey, column: string, type: string): Change {
  const origins = originsOf(graph, block, column);
  const refusal = (maker = 'the block that makes it'): ChangeRefused =>
    new ChangeRefused(`The type of ${column} follows from ${maker}, and what arrives there.`);
  if (origins.length === 0) throw refusal();
  const changes = origins.map((origin): Change => {
    const value = columnListOf(origin)?.map((entry) => (entry.column === column ? { column, type } : entry));
    if (!value) throw refusal(origin.name);
    return { op: 'setProperty', graph: graph.name, block: origin.name, property: 'columns', value };
  });
  return changes.length === 1 ? changes[0]! : { op: 'batch', changes };
}

/** Takes the column away where it is made, if that harms nothing else. Otherwise a new block removes it. */
export function leaveOutColumn(graph: GraphView, target: BlockKey, column: string): Change {
  const readerAfter = (block: string): BlockView | undefined =>
    blocksAfter(graph, block).find((later) => readsColumn(later, column));
  const reader = readerAfter(target.block);
  if (reader) throw new ChangeRefused(`${reader.name} uses ${column}. Change or delete that block first.`);
  const [origin] = originsOf(graph, target.block, column);
  const leading = new Set([target.block, ...blocksBefore(graph, target.block).map(({ name }) => name)]);
  const isMinded =
    origin &&
    blocksAfter(graph, origin.name).some((later) => leading.has(later.name) && mindsAllColumns(later));
  const list = origin && columnListOf(origin);
  if (!origin || isMinded || (!list && origin.properties.outputColumn !== column) || readerAfter(origin.name))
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
