import type { Connection } from '../engine/connection.ts';
import {
  listOf,
  numberColumn,
  select,
  stage,
  type Cells,
  type SqlColumn,
  type StoredTable,
} from '../engine/stored-table.ts';

/** The stored columns are a row's origin, its slot, its keys, and the summaries' operands. */
interface Layout {
  keys: number;
  /** For each operand: a value is wanted only the first time that it occurs in a slot of a group. */
  distinct: boolean[];
  hasSlots: boolean;
}

/**
 * The rows by group, then by slot, then in their order. Each comes as the place of its group's first row, its slot,
 * its origin and keys if it is that row, and its operands.
 */
export async function* rowsInGroups(
  connection: Connection,
  table: StoredTable,
  layout: Layout,
): AsyncGenerator<Cells> {
  const [origin, slot, ...others] = table.columns as [SqlColumn, SqlColumn, ...SqlColumn[]];
  const keys = others.slice(0, layout.keys);
  const tables = [table.name];
  const firstOfEqual = async (columns: SqlColumn[]): Promise<string> => {
    tables.push(await stageFirsts(connection, table, columns, `head${tables.length}`));
    return tables.at(-1)!;
  };
  const head = keys.length > 0 ? await firstOfEqual(keys) : '0';
  const operands = others.slice(layout.keys);
  for (const [index, operand] of operands.entries())
    if (layout.distinct[index])
      operands[index] = onlyAt(await firstOfEqual([slot, ...keys, operand]), operand);
  const heading = [origin, ...keys].map((column) => onlyAt(head, column));
  const rest = `FROM ${tables.join(' POSITIONAL JOIN ')} ORDER BY ${layout.hasSlots ? '1, 2, n' : '1, n'}`;
  yield* select(connection, [numberColumn(head), slot, ...heading, ...operands], rest);
}

const onlyAt = (place: string, { primitive, parts }: SqlColumn): SqlColumn => ({
  primitive,
  parts: parts.map((part) => `CASE WHEN n = ${place} THEN ${part} END`),
});

/** Makes a table with one column, both of that name: for each row, the place of the first that equals it in these. */
async function stageFirsts(
  connection: Connection,
  table: StoredTable,
  columns: SqlColumn[],
  name: string,
): Promise<string> {
  const parts = columns.flatMap((column) => column.parts);
  const named = parts.map((part) => `${part} AS key_${part}`).join(', ');
  const same = parts.map((part) => `${part} IS NOT DISTINCT FROM key_${part}`).join(' AND ');
  await stage(
    connection,
    'firsts',
    `SELECT ${named}, min(n) AS head FROM ${table.name} GROUP BY ${listOf(columns)}`,
  );
  await stage(connection, 'heads', `SELECT n, head FROM ${table.name} JOIN firsts ON ${same}`, 'firsts');
  return stage(connection, name, `SELECT head AS ${name} FROM heads ORDER BY n`, 'heads');
}
