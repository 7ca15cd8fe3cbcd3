import { columnEffects, type UnpivoterSettings } from '../../../language/blocks/column-effects.ts';
import { isEmptyCell } from '../../../language/evaluate/values.ts';
import { widening } from '../../../language/types/agreement.ts';
import type { BlockContext, BlockExecutor } from '../../executor.ts';
import { reshaped } from '../../table/map-batches.ts';
import { outputColumns, positionsOf } from '../../table/output-columns.ts';
import type { TableBatch, TableCell, TableColumn, TableValue } from '../../values.ts';

/** Each row gives many, so a batch is cut where it reaches this many. */
const batchRows = 8192;

export default {
  run(table, context) {
    const columns = outputColumns(columnEffects.TableUnpivoter, table, context);
    return reshaped(table, columns, unpivoted(table, columns, context));
  },
} satisfies BlockExecutor<TableValue, TableValue, UnpivoterSettings>;

async function* unpivoted(
  table: TableValue,
  output: TableColumn[],
  context: BlockContext<UnpivoterSettings>,
): AsyncGenerator<TableBatch> {
  const { keep, keepEmpty } = context.properties;
  const kept = positionsOf(keep, table);
  const others = table.columns.flatMap(({ name, type }, position) =>
    kept.includes(position)
      ? []
      : { name, position, widen: widening(type.primitive, output.at(-1)!.type.primitive) },
  );

  for await (const { columns, lines, files } of table.batches) {
    for (let row = 0; row < lines.length;) {
      const rows: number[] = [];
      const names: TableCell[] = [];
      const values: TableCell[] = [];
      for (; row < lines.length && rows.length < batchRows; row++) {
        for (const { name, position, widen } of others) {
          const cell = columns[position]![row] ?? null;
          if (!keepEmpty && isEmptyCell(cell)) continue;
          rows.push(row);
          names.push(name);
          values.push(widen && cell !== null ? widen(cell as never) : cell);
        }
        // It would otherwise vanish without a word.
        if (rows.at(-1) !== row) context.leaveOut(1);
      }
      const repeated = <Item>(items: Item[]): Item[] => rows.map((from) => items[from]!);
      yield {
        columns: [...kept.map((position) => repeated(columns[position]!)), names, values],
        lines: repeated(lines),
        ...(files && { files: repeated(files) }),
      };
    }
  }
}
