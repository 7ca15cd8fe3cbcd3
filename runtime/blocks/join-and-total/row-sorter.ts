import { columnEffects } from '../../../language/blocks/column-effects.ts';
import type { SorterSettings } from '../../../language/blocks/whole-table-effects.ts';
import { select, storeTable, type SqlColumn } from '../../engine/stored-table.ts';
import type { EngineContext, EngineExecutor } from '../../executor.ts';
import { cellsOf } from '../../table/map-batches.ts';
import { outputColumns, positionsOf, primitivesAt } from '../../table/output-columns.ts';
import type { TableBatch, TableCell, TableValue } from '../../values.ts';
import { carriedColumns } from '../../whole-table/bundles.ts';
import { Origins } from '../../whole-table/origins.ts';

export default {
  run(table, context) {
    outputColumns(columnEffects.RowSorter, table, context);
    return { ...table, batches: sorted(table, context) };
  },
} satisfies EngineExecutor<SorterSettings>;

async function* sorted(
  table: TableValue,
  context: EngineContext<SorterSettings>,
): AsyncGenerator<TableBatch> {
  const { by } = context.properties;
  const keys = positionsOf([...by.keys()], table);
  const others = [...table.columns.keys()].filter((position) => !keys.includes(position));
  const bundle = carriedColumns(primitivesAt(others, table), context);
  const origins = new Origins();
  using connection = context.connect();
  const stored = await storeTable(
    connection,
    't',
    ['decimal', ...primitivesAt(keys, table), ...bundle.primitives],
    cellsOf(table, (batch) => [
      origins.of(batch),
      ...keys.map((position) => batch.columns[position]!),
      ...bundle.pack(others.map((position) => batch.columns[position]!)),
    ]),
  );
  const order = [...by.values()].flatMap((direction, index) =>
    sortKeysOf(stored.columns[index + 1]!).map(
      (key) => `${key} ${direction === 'descending' ? 'DESC' : 'ASC'} NULLS LAST`,
    ),
  );
  const rest = `FROM ${stored.name} ORDER BY ${[...order, 'n'].join(', ')}`;
  for await (const found of bundle.unpack(select(connection, stored.columns, rest), keys.length + 1)) {
    const [origin, ...cells] = found.columns;
    const columns = Array<TableCell[]>(cells.length);
    [...keys, ...others].forEach((position, index) => (columns[position] = cells[index]!));
    yield { columns, ...origins.unpack(origin!) };
  }
}

function sortKeysOf({ primitive, parts }: SqlColumn): string[] {
  if (primitive !== 'text') return parts;
  const text = parts[0]!;
  // Unicode does not count a stroke as an accent, nor a final sigma as a matter of case.
  const plain = `replace(translate(strip_accents(lower(${text})), 'øłđħŧıς', 'oldhtiσ'), 'ß', 'ss')`;
  return [
    `CASE WHEN ${text} = '' THEN NULL WHEN strlen(${text}) = length(${text}) THEN lower(${text}) ELSE ${plain} END`,
  ];
}
