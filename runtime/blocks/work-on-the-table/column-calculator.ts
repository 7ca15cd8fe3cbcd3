import { columnEffects, type CalculatorSettings } from '../../../language/blocks/column-effects.ts';
import { primitiveType, withColumn } from '../../../language/blocks/column.ts';
import type { BlockExecutor } from '../../executor.ts';
import { FormulaRows } from '../../table/formula-rows.ts';
import { reshaped } from '../../table/map-batches.ts';
import { outputColumns } from '../../table/output-columns.ts';
import type { TableColumn, TableValue } from '../../values.ts';

export default {
  run(table, context) {
    const columns = outputColumns(columnEffects.ColumnCalculator, table, context);
    const rows = new FormulaRows(table, context);
    // A formula sees those before it, and one of them may have changed a column's type.
    let seen: readonly TableColumn[] = table.columns;
    const calculations = Array.from(context.properties.columns, ([name, formula]) => {
      const compute = rows.compile(formula, seen, name);
      seen = withColumn(seen, { name, type: primitiveType(formula.typeIn(seen)!) });
      return { compute, position: seen.findIndex((column) => column.name === name) };
    });
    const batches = rows.batches('columns', (batch, faults) => {
      const cells = [...batch.columns];
      for (const { compute, position } of calculations) cells[position] = compute(cells, faults);
      return { ...batch, columns: cells };
    });
    const onlyAdds = calculations.every(({ position }) => position >= table.columns.length);
    return onlyAdds ? { ...table, columns, batches } : reshaped(table, columns, batches);
  },
} satisfies BlockExecutor<TableValue, TableValue, CalculatorSettings>;
