import type { ColumnEffect } from '../../language/blocks/column-effect.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { BlockContext } from '../executor.ts';
import type { TableColumn, TableValue } from '../values.ts';

/** The columns that a block gives. It fails with what the checker would have said, had it known the table. */
export function outputColumns<Settings>(
  effect: ColumnEffect<Settings>,
  table: TableValue,
  context: BlockContext<Settings>,
): TableColumn[] {
  const columns = checkedColumns(effect, table, context);
  if (!columns) throw context.error('Its columns cannot be worked out.');
  return columns;
}

/** The same for a block whose columns may depend on its rows. */
export function checkedColumns<Settings>(
  effect: ColumnEffect<Settings>,
  table: TableValue,
  context: BlockContext<Settings>,
): TableColumn[] | undefined {
  const columns = effect(table.columns, {
    properties: context.properties,
    inputs: context.inputs.flatMap(({ input, block, value }) =>
      value.kind === 'table' ? { input, block, columns: value.columns } : [],
    ),
    report({ message, property }) {
      throw context.error(message, property);
    },
  });
  return columns && [...columns];
}

export const positionsOf = (names: string[], { columns }: TableValue): number[] =>
  names.map((name) => columns.findIndex((column) => column.name === name));

export const primitivesAt = (positions: number[], { columns }: TableValue): Primitive[] =>
  positions.map((position) => columns[position]!.type.primitive);
