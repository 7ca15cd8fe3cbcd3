import type { ColumnEffect } from '../../language/blocks/column-effect.ts';
import type { BlockContext } from '../executor.ts';
import type { TableColumn, TableValue } from '../values.ts';

/** The columns that a block gives. It fails with what the checker would have said, had it known the table. */
export function outputColumns<Settings>(
  effect: ColumnEffect<Settings>,
  table: TableValue,
  context: BlockContext<Settings>,
): TableColumn[] {
  const columns = effect(table.columns, {
    properties: context.properties,
    inputs: [],
    report({ message, property }) {
      throw context.error(message, property);
    },
  });
  if (!columns) throw context.error('Its columns cannot be worked out.');
  return [...columns];
}

export const positionsOf = (names: string[], { columns }: TableValue): number[] =>
  names.map((name) => columns.findIndex((column) => column.name === name));
