import type { Connection } from '../engine/connection.ts';
import {
  listOf,
  numberColumn,
  select,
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
export function rowsInGroups(
  connection: Connection,
  { name, columns }: StoredTable,
  layout: Layout,
): AsyncGenerator<Cells> {
  const [origin, slot] = columns as [SqlColumn, SqlColumn];
  const keys = columns.slice(2, 2 + layout.keys);
  const onlyIf = (condition: string, { primitive, parts }: SqlColumn): SqlColumn => ({
    primitive,
    parts: parts.map((part) => `CASE WHEN ${condition} THEN ${part} END`),
  });
  const joins: string[] = [];
  const keyParts = keys.flatMap(({ parts }) => parts);
  if (keys.length > 0) {
    const same = keyParts.map((part) => `${part} IS NOT DISTINCT FROM key_${part}`).join(' AND ');
    const named = keyParts.map((part) => `${part} AS key_${part}`).join(', ');
    joins.push(`JOIN (SELECT ${named}, min(n) AS head FROM ${name} GROUP BY ALL) ON ${same}`);
  }
  const head = keys.length > 0 ? 'head' : '0';
  const operands = layout.distinct.map((distinct, index) => {
    const operand = columns[2 + keys.length + index]!;
    if (!distinct) return operand;
    const firstOfValue = `SELECT min(n) AS once${index} FROM ${name} GROUP BY ${listOf([slot, ...keys, operand])}`;
    joins.push(`LEFT JOIN (${firstOfValue}) ON n = once${index}`);
    return onlyIf(`n = once${index}`, operand);
  });
  const heading = [origin, ...keys].map((column) => onlyIf(`n = ${head}`, column));
  const order = layout.hasSlots ? '1, 2, n' : '1, n';
  const rest = `FROM ${name} ${joins.join(' ')} ORDER BY ${order}`;
  return select(connection, [numberColumn(head), slot, ...heading, ...operands], rest);
}
