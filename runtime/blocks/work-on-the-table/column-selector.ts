import { columnEffects, type ColumnNames } from '../../../language/blocks/column-effects.ts';
import type { BlockExecutor } from '../../executor.ts';
import { withOnly } from '../../table/map-batches.ts';
import { outputColumns } from '../../table/output-columns.ts';
import type { TableValue } from '../../values.ts';

export default {
  run: (table, context) => withOnly(table, outputColumns(columnEffects.ColumnSelector, table, context)),
} satisfies BlockExecutor<TableValue, TableValue, ColumnNames>;
