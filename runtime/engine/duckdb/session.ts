import duckdb from '@duckdb/node-bindings';
import type { Chunk, EngineColumn, ResultColumn } from '../protocol.ts';
import { ChunkReader } from './chunk-reader.ts';
import { noteGarbage } from './garbage.ts';
import { writeChunks } from './write-chunks.ts';

/** Enough that the cost of a message does not count. */
const bytesPerFetch = 2 ** 19;
/** By itself, an appender goes by the number of rows, however long they are. */
const bytesPerFlush = 2 ** 23;

/** One connection, with its temporary tables. */
export class Session {
  private readonly connection: duckdb.Connection;
  private result: duckdb.Result | undefined;
  private reader: ChunkReader | undefined;
  private unflushed = 0;
  private readonly appenders = new Map<string, { appender: duckdb.Appender; chunk: duckdb.DataChunk }>();

  constructor(connection: duckdb.Connection) {
    this.connection = connection;
  }

  async run(sql: string): Promise<void> {
    this.finishAppending();
    await duckdb.query(this.connection, sql);
  }

  append(table: string, chunks: Chunk<EngineColumn | undefined>[]): void {
    if (!this.appenders.has(table)) {
      const appender = duckdb.appender_create_ext(this.connection, 'temp', 'main', table);
      const types = Array.from({ length: duckdb.appender_column_count(appender) }, (_, column) =>
        duckdb.appender_column_type(appender, column),
      );
      this.appenders.set(table, { appender, chunk: duckdb.create_data_chunk(types) });
    }
    const { appender, chunk } = this.appenders.get(table)!;
    writeChunks(chunks, chunk, () => duckdb.append_data_chunk(appender, chunk));
    for (const { rows, columns } of chunks)
      for (const column of columns)
        this.unflushed += 16 * rows + (column?.kind === 'texts' ? column.joined.length : 0);
    if (this.unflushed < bytesPerFlush) return;
    this.unflushed = 0;
    for (const open of this.appenders.values()) duckdb.appender_flush_sync(open.appender);
  }

  async describe(sql: string): Promise<ResultColumn[]> {
    using prepared = await this.prepare(sql);
    const { statement } = prepared;
    return Array.from({ length: duckdb.prepared_statement_column_count(statement) }, (_, column) => ({
      name: duckdb.prepared_statement_column_name(statement, column),
      type: duckdb.Type[duckdb.prepared_statement_column_type(statement, column)],
    }));
  }

  async query(sql: string, parameters: string[]): Promise<void> {
    using prepared = await this.prepare(sql);
    for (const [index, value] of parameters.entries())
      duckdb.bind_varchar(prepared.statement, index + 1, value);
    this.reader = undefined;
    this.result = await duckdb.execute_prepared_streaming(prepared.statement);
  }

  async fetch(): Promise<Chunk[]> {
    const chunks: Chunk[] = [];
    for (let room = bytesPerFetch; this.result && room > 0;) {
      if (!this.reader || this.reader.isEmpty) {
        await this.nextChunk(this.result);
        continue;
      }
      const { bytes, ...chunk } = this.reader.take(bytesPerFetch);
      chunks.push(chunk);
      room -= bytes;
      noteGarbage(bytes);
    }
    return chunks;
  }

  close(): void {
    this.result = this.reader = undefined;
    for (const { appender } of this.appenders.values()) duckdb.appender_clear(appender);
    this.appenders.clear();
    duckdb.disconnect_sync(this.connection);
  }

  private async nextChunk(result: duckdb.Result): Promise<void> {
    const chunk = await duckdb.fetch_chunk(result);
    const types = Array.from({ length: duckdb.column_count(result) }, (_, column) =>
      duckdb.column_type(result, column),
    );
    if (chunk && duckdb.data_chunk_get_size(chunk) > 0) this.reader = new ChunkReader(chunk, types);
    else this.result = this.reader = undefined;
  }

  private async prepare(sql: string): Promise<{ statement: duckdb.PreparedStatement } & Disposable> {
    this.finishAppending();
    const statement = await duckdb.prepare(this.connection, sql);
    return { statement, [Symbol.dispose]: () => duckdb.destroy_prepare_sync(statement) };
  }

  private finishAppending(): void {
    for (const [table, { appender }] of this.appenders) {
      this.appenders.delete(table);
      duckdb.appender_close_sync(appender);
    }
  }
}
