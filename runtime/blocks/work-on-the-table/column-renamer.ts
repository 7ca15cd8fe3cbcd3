import { columnEffects, type RenamerSettings } from '../../../language/blocks/column-effects.ts';
import type { BlockExecutor } from '../../executor.ts';
import { outputColumns } from '../../table/output-columns.ts';
import type { TableValue } from '../../values.ts';

export default {
  run: (table, context) => ({
    ...table,
    columns: outputColumns(columnEffects.ColumnRenamer, table, context),
  }),
} satisfies BlockExecutor<TableValue, TableValue, RenamerSettings>;
