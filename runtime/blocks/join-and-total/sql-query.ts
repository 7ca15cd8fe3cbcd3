import { namesInSql, quotedName } from '../../../language/print/sql-names.ts';
import { primitives } from '../../../language/types/primitives.ts';
import type { Connection } from '../../engine/connection.ts';
import { QueryError } from '../../engine/engine-failure.ts';
import { createTable, fillTable, select, type Cells, type StoredTable } from '../../engine/stored-table.ts';
import type { BlockInput, EngineContext, EngineExecutor } from '../../executor.ts';
import { BatchFaults } from '../../table/batch-faults.ts';
import { cellsOf, reshaped } from '../../table/map-batches.ts';
import type { TableBatch, TableColumn, TableValue } from '../../values.ts';
import { asSeenInSql, resultColumns } from '../../whole-table/sql-columns.ts';
import { checkQuery } from '../../whole-table/sql-guard.ts';

type Context = EngineContext<{ query: string }>;

export default {
  async run(first, context) {
    const inputs = context.inputs as BlockInput<TableValue>[];
    const { query } = context.properties;
    const connection = context.connect();
    // The tables are still empty, so a mistake in the query does not wait for the end of a long file.
    const prepare = async (): Promise<[StoredTable[], ReturnType<typeof resultColumns>]> => {
      await checkQuery(
        connection,
        query,
        inputs.map(({ block }) => block),
      );
      const tables: StoredTable[] = [];
      for (const input of inputs)
        tables.push(await declare(connection, `t${tables.length}_`, input, context));
      return [tables, resultColumns(await connection.describe(query))];
    };
    const [tables, { columns, fetched }] = await prepare().catch((error: unknown) => fail(error, context));

    async function* batches(): AsyncGenerator<TableBatch> {
      using _ = connection;
      await Promise.all(
        inputs.map(({ value }, index) =>
          fillTable(
            connection,
            tables[index]!,
            cellsOf(value, (batch) => batch.columns),
          ),
        ),
      );
      const rest = `FROM query($1) result(${fetched.map((_, position) => `r${position}`).join(', ')})`;
      try {
        yield* checked(select(connection, fetched, rest, [query]), columns, context);
      } catch (error) {
        fail(error, context);
      }
    }
    context.nameRejectedCells(columns.map(({ name }) => name));
    return reshaped(first, columns, batches());
  },
} satisfies EngineExecutor<{ query: string }>;

async function declare(
  connection: Connection,
  name: string,
  { block, value: { columns } }: BlockInput<TableValue>,
  context: Context,
): Promise<StoredTable> {
  if (columns.length === 0) throw context.error(`${block} has no columns, which SQL cannot work with.`);
  const table = await createTable(
    connection,
    name,
    columns.map(({ type }) => type.primitive),
  );
  const names = namesInSql(columns);
  for (const [position, { name: own }] of columns.entries())
    if (own !== names[position])
      context.warn(
        `SQL cannot tell the column "${own}" of ${block} by that name, so there it is "${names[position]}".`,
      );
  const seen = table.columns.map((column, position) => asSeenInSql(column, names[position]!));
  await connection.run(
    `CREATE TEMP VIEW ${quotedName(block)} AS SELECT ${seen.join(', ')} FROM ${table.name}`,
  );
  return table;
}

/** A row with what no cell can hold, such as infinity, is set aside. A row's line is its place in the result. */
async function* checked(
  found: AsyncIterable<Cells>,
  columns: TableColumn[],
  context: Context,
): AsyncGenerator<TableBatch> {
  let line = 0;
  for await (const { rows, columns: cells } of found) {
    const lines = Array.from({ length: rows }, () => ++line);
    const faults = new BatchFaults();
    for (const [cell, { name, type }] of columns.entries()) {
      const { holds, cellWords } = primitives[type.primitive];
      const reason = {
        kind: 'not-computable' as const,
        message: `${name} is not ${cellWords}`,
        column: name,
      };
      cells[cell]!.forEach(
        (value, row) => value !== null && !holds(value) && faults.add(row, { reason, cell }),
      );
    }
    const batch = { columns: cells, lines, files: lines.map(() => null) };
    yield faults.removeFrom(batch, (row, { reason, cell }) => {
      context.reject(
        reason,
        lines[row]!,
        cells.map((column) => column[row]),
        cell,
        null,
      );
    });
  }
}

function fail(error: unknown, context: Context): never {
  if (!(error instanceof QueryError)) throw error;
  const { kind, position } = error;
  const query = Buffer.from(context.properties.query);
  const offset =
    position !== undefined && position <= query.length
      ? query.toString('utf8', 0, position).length
      : undefined;
  const sentences = error.message
    .replace(/\s+LINE \d+:[^]*/, '')
    .replace(/, or SET \w+=.*/, '')
    .replace('Candidate bindings:', 'Similar columns:')
    .split('\n')
    .slice(0, 8)
    .map((line) => line.trim().replace(/!$/, '.'));
  const message = sentences
    .join(' ')
    .trim()
    .replace(/[^.?]$/, '$&.');
  throw context.error(
    kind === 'Parser' && !/^[A-Z]/.test(message) ? `The query has a ${message}` : message,
    'query',
    offset,
  );
}
