import { columnEffects, type FilterSettings } from '../../../language/blocks/column-effects.ts';
import type { BlockExecutor } from '../../executor.ts';
import { FormulaRows } from '../../table/formula-rows.ts';
import { outputColumns } from '../../table/output-columns.ts';
import type { TableValue } from '../../values.ts';

export default {
  run(table, context) {
    const columns = outputColumns(columnEffects.RowFilter, table, context);
    const rows = new FormulaRows(table, context);
    const verdictsOf = rows.compile(context.properties.keep, columns);
    const batches = rows.batches('keep', (batch, faults) => {
      const verdicts = verdictsOf(batch.columns, faults);
      let leftOut = 0;
      for (let row = 0; row < verdicts.length; row++) {
        if (verdicts[row] === true || verdicts[row] === undefined) continue;
        faults.add(row);
        leftOut++;
      }
      context.leaveOut(leftOut);
      return batch;
    });
    return { ...table, batches };
  },
} satisfies BlockExecutor<TableValue, TableValue, FilterSettings>;
