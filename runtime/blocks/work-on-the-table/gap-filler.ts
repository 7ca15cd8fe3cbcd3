import { columnEffects, type ColumnNames } from '../../../language/blocks/column-effects.ts';
import { isEmptyCell } from '../../../language/evaluate/values.ts';
import type { BlockExecutor } from '../../executor.ts';
import { mapBatches, reshaped } from '../../table/map-batches.ts';
import { outputColumns, positionsOf } from '../../table/output-columns.ts';
import type { TableCell, TableValue } from '../../values.ts';

export default {
  run(table, context) {
    const columns = outputColumns(columnEffects.GapFiller, table, context);
    const fillers = new Map(
      positionsOf(context.properties.columns, table).map((position) => [position, filler()]),
    );
    const batches = mapBatches(table, (batch) => ({
      ...batch,
      columns: batch.columns.map((cells, position) =>
        fillers.has(position) ? cells.map(fillers.get(position)!) : cells,
      ),
    }));
    return reshaped(table, columns, batches);
  },
} satisfies BlockExecutor<TableValue, TableValue, ColumnNames>;

/** Takes the cells of one column, from the top down. */
function filler(): (cell: TableCell) => TableCell {
  let above: TableCell;
  return (cell) => (isEmptyCell(cell) ? (above ?? cell) : (above = cell));
}
