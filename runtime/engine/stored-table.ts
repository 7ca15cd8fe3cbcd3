// Tables in DuckDB. Its column names ignore letter case and ours do not, so they go by position. Users' text gets
// there as data, and never as SQL.
import type { Primitive } from '../../language/types/primitives.ts';
import type { TableCell } from '../values.ts';
import type { Connection } from './connection.ts';
import type { Chunk, EngineColumn } from './protocol.ts';
import { decodeColumn, encodeColumn, sqlTypesOf } from './stored-cells.ts';

/** A column of a stored table, or one to fetch. */
export interface SqlColumn {
  primitive: Primitive;
  /**
   * SQL for its value: a DOUBLE, also for true and false, or a VARCHAR, also for dates. For integers beyond 2^53,
   * what the nearest DOUBLE lacks follows. To compare or order values, compare or order all of these.
   */
  parts: string[];
}

export interface StoredTable {
  /** In SQL. Its column `n` has each row's place, from 0. */
  name: string;
  rows: number;
  columns: SqlColumn[];
}

/** Cells by column. There may be no column at all. */
export interface Cells {
  rows: number;
  columns: TableCell[][];
}

/** Enough that the cost of a message does not count. */
const bytesPerMessage = 2 ** 19;
/** Enough to read on while DuckDB starts. */
const messagesOnTheirWay = 24;

/** `name` is a plain word. The names of the columns begin with it, so those of two tables never clash. */
export function storeTable(
  connection: Connection,
  name: string,
  primitives: Primitive[],
  batches: AsyncIterable<Cells>,
): Promise<StoredTable> {
  const table = emptyTable(name, primitives);
  // Not waited for, so that the rows are read while DuckDB starts.
  return fillTable(connection, table, batches, connection.run(definitionOf(table)));
}

/** For a table that must be known before it is filled. */
export async function createTable(
  connection: Connection,
  name: string,
  primitives: Primitive[],
): Promise<StoredTable> {
  const table = emptyTable(name, primitives);
  await connection.run(definitionOf(table));
  return table;
}

function emptyTable(name: string, primitives: Primitive[]): StoredTable {
  const columns = primitives.map((primitive, column) => ({
    primitive,
    parts: sqlTypesOf[primitive].map((_, part) => `${name}${column}${part > 0 ? '_rest' : ''}`),
  }));
  return { name: `"${name} rows"`, rows: 0, columns };
}

function definitionOf({ name, columns }: StoredTable): string {
  const declared = columns.flatMap(({ primitive, parts }) =>
    parts.map((part, index) => `${part} ${sqlTypesOf[primitive][index]}`),
  );
  return `CREATE TEMP TABLE ${name} (${['n DOUBLE', ...declared].join(', ')})`;
}

/** The table that it gives leaves out the parts that hold only zeros. */
export async function fillTable(
  connection: Connection,
  table: StoredTable,
  batches: AsyncIterable<Cells>,
  created = Promise.resolve(),
): Promise<StoredTable> {
  const sent: Promise<void>[] = [];
  const send = (call: Promise<void>): void => {
    // Its failure counts when it is waited for.
    call.catch(() => {});
    sent.push(call);
  };
  send(created);
  const unquoted = table.name.slice(1, -1);
  const partsInUse = table.columns.map(() => 1);
  let chunks: Chunk<EngineColumn | undefined>[] = [];
  let [rows, bytes] = [0, 0];
  for await (const batch of batches) {
    if (batch.rows === 0) continue;
    const places = new Float64Array(batch.rows);
    for (let row = 0; row < batch.rows; row++) places[row] = rows++;
    const columns: (EngineColumn | undefined)[] = [{ kind: 'numbers', numbers: places }];
    for (const [column, { primitive, parts }] of table.columns.entries()) {
      const encoded = encodeColumn(batch.columns[column]!, primitive);
      partsInUse[column] = Math.max(partsInUse[column]!, encoded.length);
      columns.push(...parts.map((_, part) => encoded[part]));
      if (encoded[0]!.kind === 'texts') bytes += encoded[0]!.joined.length;
    }
    chunks.push({ rows: batch.rows, columns });
    bytes += (8 * batch.rows + 200) * columns.length;
    if (bytes < bytesPerMessage) continue;
    send(connection.append(unquoted, chunks));
    [chunks, bytes] = [[], 0];
    if (sent.length > messagesOnTheirWay) await sent.shift();
  }
  send(connection.append(unquoted, chunks));
  for (const call of sent) await call;
  const columns = table.columns.map(({ primitive, parts }, column) => ({
    primitive,
    parts: parts.slice(0, partsInUse[column]),
  }));
  return { ...table, rows, columns };
}

/**
 * Puts a query's result into a table of that name, and gives the name. A query with more than one large join,
 * grouping or sort may run out of memory where each alone would spill, so such work goes step by step.
 * `spent` names a table that is no longer needed then.
 */
export async function stage(
  connection: Connection,
  name: string,
  query: string,
  spent?: string,
): Promise<string> {
  await connection.run(`CREATE TEMP TABLE ${name} AS ${query}; ${spent ? `DROP TABLE ${spent}` : ''}`);
  return name;
}

/** For SQL that gives a place, a count or another number that a DOUBLE holds. */
export const numberColumn = (sql: string): SqlColumn => ({
  primitive: 'decimal',
  parts: [`(${sql})::DOUBLE`],
});

/** The parts of all these columns, as a list in SQL. */
export const listOf = (columns: SqlColumn[]): string => columns.flatMap(({ parts }) => parts).join(', ');

/** Runs `SELECT columns`, followed by `rest`, which begins with `FROM`. */
export async function* select(
  connection: Connection,
  columns: SqlColumn[],
  rest: string,
  parameters?: string[],
): AsyncGenerator<Cells> {
  for await (const chunk of connection.query(`SELECT ${listOf(columns)} ${rest}`, parameters)) {
    let at = 0;
    yield {
      rows: chunk.rows,
      columns: columns.map(({ primitive, parts }) =>
        decodeColumn(chunk.columns.slice(at, (at += parts.length)), primitive),
      ),
    };
  }
}

/** The same for a result of a few rows, row by row. */
export async function selectRows(
  connection: Connection,
  columns: SqlColumn[],
  rest: string,
  parameters?: string[],
): Promise<TableCell[][]> {
  const all: TableCell[][] = [];
  for await (const found of select(connection, columns, rest, parameters))
    for (let row = 0; row < found.rows; row++) all.push(found.columns.map((cells) => cells[row]));
  return all;
}
