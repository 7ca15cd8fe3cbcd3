import type { ColumnValue } from '../../../../language/value.ts';
import type { BlockView, GraphView } from '../../../../language/view/document-view.ts';
import { inputsOf } from '../../../ground/document/view-lookups.ts';

/** The blocks that lead to this one, the nearest first. */
export function blocksBefore({ blocks, pipes }: GraphView, name: string): BlockView[] {
  const found = new Set<BlockView>();
  for (let at = name; ;) {
    const from = inputsOf({ pipes }, at)[0]?.from;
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
  return chain.findLast(
    (block) =>
      columnListOf(block)?.some((entry) => entry.column === column) ??
      block.properties.outputColumn === column,
  );
}

export function readsColumn({ properties: { inputColumns } }: BlockView, column: string): boolean {
  return Array.isArray(inputColumns) && inputColumns.includes(column);
}
