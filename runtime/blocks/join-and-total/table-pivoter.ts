import { columnEffects } from '../../../language/blocks/column-effects.ts';
import type { PivoterSettings } from '../../../language/blocks/whole-table-effects.ts';
import { isEmptyCell } from '../../../language/evaluate/values.ts';
import type { BlockContext, EngineExecutor } from '../../executor.ts';
import { limits } from '../../limits.ts';
import type { Fault } from '../../table/batch-faults.ts';
import { reshaped } from '../../table/map-batches.ts';
import { checkedColumns, outputColumns, positionsOf } from '../../table/output-columns.ts';
import type { TableValue } from '../../values.ts';
import { GroupedRows, type Slots } from '../../whole-table/grouped-rows.ts';

export default {
  async run(table, context) {
    const { by, total, nameColumn } = context.properties;
    const declared = checkedColumns(columnEffects.TablePivoter, table, context);
    const names = new Map(context.properties.names.map((name, slot) => [name, slot]));
    const totals = new Map([['The total', total]]);
    const slots = slotsOf(names, table, context);
    const groups = new GroupedRows(table, context, { by, totals, property: 'total', slots });
    if (declared) return reshaped(table, declared, groups.batches());

    await groups.read();
    if (names.size === 0 && by.length === 0)
      throw context.error(
        `No row has a value in "${nameColumn}", so the table would have no column.`,
        'nameColumn',
      );
    const properties = { ...context.properties, names: [...names.keys()] };
    const columns =
      names.size > 0
        ? outputColumns(columnEffects.TablePivoter, table, { ...context, properties })
        : positionsOf(by, table).map((position) => table.columns[position]!);
    return reshaped(table, columns, groups.batches());
  },
} satisfies EngineExecutor<PivoterSettings>;

/** If `names` is empty, it gets those that are met. */
function slotsOf(
  names: Map<string, number>,
  table: TableValue,
  context: BlockContext<PivoterSettings>,
): Slots {
  const { nameColumn: column } = context.properties;
  const [position] = positionsOf([column], table) as [number];
  const isFixed = names.size > 0;
  const empty: Fault = { reason: { kind: 'absent', message: `${column} is empty`, column }, cell: position };
  const other: Fault = {
    reason: { kind: 'unmatched', message: `${column} is not among the names of the new columns`, column },
    cell: position,
  };
  return {
    position,
    get count() {
      return names.size;
    },
    faultOf: (cell) => (isEmptyCell(cell) ? empty : isFixed && !names.has(String(cell)) ? other : undefined),
    slotOf(cell) {
      const name = String(cell);
      const slot = names.get(name);
      if (slot !== undefined) return slot;
      if (names.size < limits.pivotColumns) return names.set(name, names.size).size - 1;
      const message = `"${column}" has more than ${limits.pivotColumns.toLocaleString('en')} different values, and each would become a column. Choose a column with fewer, or list the names that you want.`;
      throw context.error(message, 'nameColumn');
    },
  };
}
