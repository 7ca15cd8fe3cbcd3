import { columnEffects } from '../../../language/blocks/column-effects.ts';
import type { StackerSettings } from '../../../language/blocks/whole-table-effects.ts';
import { listed } from '../../../language/listed.ts';
import type { BlockExecutor, BlockInput } from '../../executor.ts';
import { filesOf, reshaped, widened } from '../../table/map-batches.ts';
import { outputColumns } from '../../table/output-columns.ts';
import type { TableBatch, TableCell, TableColumn, TableValue } from '../../values.ts';

const namesShown = 8;

export default {
  run(first, context) {
    const inputs = context.inputs as BlockInput<TableValue>[];
    const columns = outputColumns(columnEffects.TableStacker, first, context);
    const hasSource = context.properties.sourceColumn !== '';
    const shared = hasSource ? columns.slice(0, -1) : columns;
    for (const { block, value } of inputs) {
      const own = new Set(value.columns.map(({ name }) => name));
      const lacking = shared.map(({ name }) => name).filter((name) => !own.has(name));
      if (lacking.length > 0) context.warn(lackMessage(block, lacking));
    }
    const nullable = inputs.find(({ value }) => value.nullable)?.value;
    return reshaped(nullable ?? first, columns, stacked(inputs, shared, hasSource));
  },
} satisfies BlockExecutor<TableValue, TableValue, StackerSettings>;

function lackMessage(block: string, names: string[]): string {
  if (names.length === 1) return `${block} has no column "${names[0]}", so it is empty in its rows.`;
  const more = names.length > namesShown ? ` (and ${names.length - namesShown} more)` : '';
  return `${block} lacks the columns ${listed(names.slice(0, namesShown))}${more}, so they are empty in its rows.`;
}

async function* stacked(
  inputs: BlockInput<TableValue>[],
  columns: TableColumn[],
  hasSource: boolean,
): AsyncGenerator<TableBatch> {
  for (const { block, value: table, file } of inputs) {
    const positions = new Map(table.columns.map(({ name }, position) => [name, position]));
    for await (const batch of table.batches) {
      const all = (cell: TableCell): TableCell[] => batch.lines.map(() => cell);
      const cells = columns.map(({ name, type }) => {
        const position = positions.get(name);
        if (position === undefined) return all(null);
        return widened(batch.columns[position]!, table.columns[position]!.type.primitive, type.primitive);
      });
      yield {
        columns: hasSource ? [...cells, all(block)] : cells,
        lines: batch.lines,
        files: filesOf(batch, file),
      };
    }
  }
}
