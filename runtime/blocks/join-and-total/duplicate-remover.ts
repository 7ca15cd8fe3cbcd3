import { columnEffects, type ColumnNames } from '../../../language/blocks/column-effects.ts';
import { listOf, numberColumn, select, stage, storeTable } from '../../engine/stored-table.ts';
import type { EngineContext, EngineExecutor } from '../../executor.ts';
import { rowsAt } from '../../table/map-batches.ts';
import { outputColumns, positionsOf, primitivesAt } from '../../table/output-columns.ts';
import type { TableBatch, TableValue } from '../../values.ts';
import { comparedColumns } from '../../whole-table/bundles.ts';
import { Answer, HeldRows } from '../../whole-table/held-rows.ts';

export default {
  run(table, context) {
    outputColumns(columnEffects.DuplicateRemover, table, context);
    return table.columns.length === 0 ? table : { ...table, batches: firstOfEach(table, context) };
  },
} satisfies EngineExecutor<ColumnNames>;

async function* firstOfEach(
  table: TableValue,
  context: EngineContext<ColumnNames>,
): AsyncGenerator<TableBatch> {
  const { columns } = context.properties;
  const keys = columns.length > 0 ? positionsOf(columns, table) : [...table.columns.keys()];
  const bundle = comparedColumns(primitivesAt(keys, table));
  const held = new HeldRows(table, context);
  using connection = context.connect();
  const stored = await storeTable(
    connection,
    't',
    bundle.primitives,
    held.keys((batch) => bundle.pack(keys.map((position) => batch.columns[position]!))),
  );
  await stage(
    connection,
    'firsts',
    `SELECT min(n) AS head FROM ${stored.name} GROUP BY ${listOf(stored.columns)}`,
  );
  const firsts = new Answer(select(connection, [numberColumn('head')], 'FROM firsts ORDER BY head'));
  for await (const [batch, start] of held.release()) {
    const kept: number[] = [];
    for (let row = 0; row < batch.lines.length; row++) {
      if (firsts.needsFetch) await firsts.fetch();
      if (!firsts.isAt(start + row)) continue;
      kept.push(row);
      firsts.row++;
    }
    context.leaveOut(batch.lines.length - kept.length);
    yield rowsAt(batch, kept);
  }
}
