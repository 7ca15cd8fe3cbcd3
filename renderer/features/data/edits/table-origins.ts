import { entriesOf, hasKey, itemsOf } from '../../../../language/value-parts.ts';
import type { ColumnValue, Value } from '../../../../language/value.ts';
import type { BlockView, ColumnView, GraphView } from '../../../../language/view/document-view.ts';
import { blockBefore } from '../../../ground/document/view-lookups.ts';

/** The blocks that lead to this one, the nearest first. */
export function blocksBefore({ blocks, pipes }: GraphView, name: string): BlockView[] {
  const found = new Set<BlockView>();
  for (let at = name; ;) {
    const from = blockBefore({ pipes }, at);
    const block = blocks.find((candidate) => candidate.name === from);
    if (!block || found.has(block)) return [...found];
    found.add(block);
    at = block.name;
  }
}

export function blocksAfter({ blocks, pipes }: GraphView, name: string): BlockView[] {
  const reached = new Set([name]);
  for (const at of reached) for (const { from, to } of pipes) if (from === at) reached.add(to);
  return blocks.filter((block) => block.name !== name && reached.has(block.name));
}

/** The list of a TableInterpreter, if it has one that a form can change. */
export function columnListOf({ type, properties: { columns } }: BlockView): ColumnValue[] | undefined {
  const isList =
    type === 'TableInterpreter' &&
    Array.isArray(columns) &&
    columns.every((entry) => typeof entry === 'object' && 'column' in entry);
  return isList ? (columns as ColumnValue[]) : undefined;
}

/** The block that first made the column, among this one and those before it. */
export function originOf(graph: GraphView, name: string, column: string): BlockView | undefined {
  const chain = [...graph.blocks.filter((block) => block.name === name), ...blocksBefore(graph, name)];
  const has = (columns: ColumnView[] | undefined): boolean =>
    !!columns?.some((found) => found.name === column);
  return chain.find((block) =>
    block.outputColumns
      ? !has(block.inputColumns)
      : columnListOf(block)?.some((entry) => entry.column === column),
  );
}

/** Whether one of the block's settings names the column: in a list, as a pair's name, or in a formula. */
export function readsColumn({ properties }: BlockView, column: string): boolean {
  const inFormula = (formula: string): boolean =>
    [...formula.matchAll(/"[^"]*"|'[^']*'|`((?:[^`]|``)*)`|([\p{L}\d_]+)/gu)].some(
      ([, quoted, plain]) => (plain ?? quoted?.replaceAll('``', '`')) === column,
    );
  const names = (value: Value): boolean =>
    hasKey(value, 'formula')
      ? inFormula(value.formula)
      : itemsOf(value).includes(column) ||
        entriesOf(value).some((entry) => entry.name === column || names(entry.value));
  return Object.values(properties).some(names);
}
