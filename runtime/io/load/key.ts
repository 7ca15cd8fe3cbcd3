import type { BlockContext } from '../../executor.ts';
import { positionOfColumn } from '../../table/misfits.ts';
import type { TableValue } from '../../values.ts';

export interface DatabaseSettings {
  table: string;
  dropTable: boolean;
  keyColumns: string[];
}

/** The positions of the columns by which a row replaces others. None if the whole table is replaced. */
export function keyOf({ columns }: TableValue, context: BlockContext<DatabaseSettings>): number[] {
  const { dropTable, keyColumns } = context.properties;
  const names = columns.map(({ name }) => name);
  return dropTable ? [] : keyColumns.map((name) => positionOfColumn(name, names, 'keyColumns', context));
}
