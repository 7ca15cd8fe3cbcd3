import { widening } from '../../language/types/agreement.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { TableBatch, TableCell, TableColumn, TableValue } from '../values.ts';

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

/** Some cells of each batch, or others made of them. */
export async function* cellsOf(
  { batches }: Pick<TableValue, 'batches'>,
  pick: (batch: TableBatch) => TableCell[][],
): AsyncGenerator<{ rows: number; columns: TableCell[][] }> {
  for await (const batch of batches) yield { rows: batch.lines.length, columns: pick(batch) };
}

/** A column's cells in the type that it has agreed on with another. */
export function widened(cells: TableCell[], from: Primitive, to: Primitive): TableCell[] {
  const widen = widening(from, to);
  return widen
    ? cells.map((cell) => (cell === null || cell === undefined ? cell : widen(cell as never)))
    : cells;
}

/** For a block whose rows come from several inputs. `file` is that of the batch's input. */
export const filesOf = ({ lines, files }: TableBatch, file: string | undefined): (string | null)[] =>
  files ?? Array<string | null>(lines.length).fill(file ?? null);

/** The rows of a batch at these positions, which ascend. */
export function rowsAt(batch: TableBatch, positions: number[]): TableBatch {
  const { columns, lines, files } = batch;
  if (positions.length === lines.length && positions.every((position, index) => position === index))
    return batch;
  const picked = <Item>(items: Item[]): Item[] => positions.map((position) => items[position]!);
  return { columns: columns.map(picked), lines: picked(lines), ...(files && { files: picked(files) }) };
}

/** The first rows of a batch. */
export function firstRows(batch: TableBatch, count: number): TableBatch {
  const { columns, lines, files } = batch;
  if (count >= lines.length) return batch;
  const first = <Item>(items: Item[]): Item[] => items.slice(0, count);
  return { columns: columns.map(first), lines: first(lines), ...(files && { files: first(files) }) };
}
