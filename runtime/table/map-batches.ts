import type { TableBatch, TableColumn, TableValue } from '../values.ts';

export async function* mapBatches(
  { batches }: TableValue,
  change: (batch: TableBatch) => TableBatch,
): AsyncGenerator<TableBatch> {
  for await (const batch of batches) yield change(batch);
}

/**
 * A table whose rows are no longer those of its row type. That type's constraints find their cells by position,
 * so a later block must not check them again.
 */
export function reshaped(
  { nullable }: TableValue,
  columns: TableColumn[],
  batches: AsyncIterable<TableBatch>,
): TableValue {
  return { kind: 'table', columns, ...(nullable && { nullable: { constraints: [] } }), batches };
}

/** The table with only these of its columns, in this order. No cell is copied. */
export function withOnly(table: TableValue, columns: TableColumn[]): TableValue {
  const positions = columns.map((column) => table.columns.indexOf(column));
  return reshaped(
    table,
    columns,
    mapBatches(table, (batch) => ({
      ...batch,
      columns: positions.map((position) => batch.columns[position]!),
    })),
  );
}
