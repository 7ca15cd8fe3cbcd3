import { columnEffects } from '../../../language/blocks/column-effects.ts';
import type { GrouperSettings } from '../../../language/blocks/whole-table-effects.ts';
import type { EngineExecutor } from '../../executor.ts';
import { reshaped } from '../../table/map-batches.ts';
import { outputColumns } from '../../table/output-columns.ts';
import { GroupedRows } from '../../whole-table/grouped-rows.ts';

export default {
  run(table, context) {
    const columns = outputColumns(columnEffects.TableGrouper, table, context);
    const groups = new GroupedRows(table, context, { ...context.properties, property: 'totals' });
    return reshaped(table, columns, groups.batches());
  },
} satisfies EngineExecutor<GrouperSettings>;
