// A block that keeps the order of its rows sends only their keys to DuckDB. The rows wait in a spool, and are then
// read beside the query's answer.
import type { Cells } from '../engine/stored-table.ts';
import type { BlockContext } from '../executor.ts';
import { Spool } from '../io/files/spool.ts';
import type { TableBatch, TableCell, TableValue } from '../values.ts';

export class HeldRows {
  private readonly table: TableValue;
  private readonly spool: Spool<TableBatch>;

  constructor(table: TableValue, context: BlockContext<unknown>) {
    this.table = table;
    this.spool = new Spool({ temporaryFile: () => context.temporaryFile(), columns: table.columns });
    context.defer(() => this.spool.close());
  }

  /** Reads the table. */
  async *keys(keysOf: (batch: TableBatch) => TableCell[][]): AsyncGenerator<Cells> {
    for await (const batch of this.table.batches) {
      if (batch.lines.length === 0) continue;
      await this.spool.add(batch);
      yield { rows: batch.lines.length, columns: keysOf(batch) };
    }
  }

  /** Once that is done: each batch with the place of its first row. */
  async *release(): AsyncGenerator<[TableBatch, number]> {
    for (let place = 0; !this.spool.isEmpty;) {
      const batch = await this.spool.take();
      yield [batch, place];
      place += batch.lines.length;
    }
  }
}

/** Steps through an answer whose first column has places of rows, in ascending order. */
export class Answer {
  columns: TableCell[][] = [];
  row = 0;
  private rows = 0;
  private isEnded = false;
  private readonly source: AsyncIterator<Cells>;

  constructor(source: AsyncIterable<Cells>) {
    this.source = source[Symbol.asyncIterator]();
  }

  /** Then `fetch` must come before `isAt`. They are two, since waiting for each row would be slow. */
  get needsFetch(): boolean {
    return this.row === this.rows && !this.isEnded;
  }

  async fetch(): Promise<void> {
    const next = await this.source.next();
    this.isEnded = next.done === true;
    ({ rows: this.rows, columns: this.columns } = next.done ? { rows: 0, columns: [] } : next.value);
    this.row = 0;
  }

  isAt(place: number): boolean {
    return !this.isEnded && this.columns[0]![this.row] === place;
  }
}
