import type { Chunk, EngineCalls, EngineColumn, ResultColumn } from './protocol.ts';

type Name = Exclude<keyof EngineCalls, 'open' | 'close'>;
type Rest<Called extends Name> =
  Parameters<EngineCalls[Called]> extends [number, ...infer Others] ? Others : never;
type Call = <Called extends Name>(
  name: Called,
  ...rest: Rest<Called>
) => Promise<Awaited<ReturnType<EngineCalls[Called]>>>;

/** One block's line to the engine. Its calls are carried out in their order, and no other sees its tables. */
export class Connection {
  private readonly signal: AbortSignal;
  private readonly send: Call;
  private isOpen = false;
  private isClosed = false;

  constructor(signal: AbortSignal, send: Call) {
    this.signal = signal;
    this.send = send;
    signal.addEventListener('abort', this.close);
  }

  run(sql: string): Promise<void> {
    return this.call('run', sql);
  }

  append(table: string, chunks: Chunk<EngineColumn | undefined>[]): Promise<void> {
    return this.call('append', table, chunks);
  }

  /** The columns that a query would give. It is not run. */
  describe(sql: string): Promise<ResultColumn[]> {
    return this.call('describe', sql);
  }

  /** The query must give only DOUBLE and VARCHAR. Read it to its end before the next call. */
  async *query(sql: string, parameters: string[] = []): AsyncGenerator<Chunk> {
    await this.call('query', sql, parameters);
    for (let fetching = this.call('fetch'); ;) {
      const chunks = await fetching;
      if (chunks.length === 0) return;
      // The engine works on the next rows while these are used. Its failure counts only once they are asked for.
      fetching = this.call('fetch');
      fetching.catch(() => {});
      yield* chunks;
    }
  }

  /** Frees the memory and disk that its tables take. */
  readonly close = (): void => {
    this.signal.removeEventListener('abort', this.close);
    if (this.isOpen && !this.isClosed) this.send('disconnect').catch(() => {});
    this.isClosed = true;
  };

  [Symbol.dispose](): void {
    this.close();
  }

  private readonly call: Call = async (name, ...rest) => {
    const { signal } = this;
    signal.throwIfAborted();
    if (this.isClosed) throw new Error('The connection to DuckDB is closed.');
    // If this fails, so does the call behind it.
    if (!this.isOpen) this.send('connect').catch(() => {});
    this.isOpen = true;
    const aborted = Promise.withResolvers<never>();
    const abort = (): void => aborted.reject(signal.reason);
    signal.addEventListener('abort', abort);
    try {
      return (await Promise.race([this.send(name, ...rest), aborted.promise])) as never;
    } finally {
      signal.removeEventListener('abort', abort);
    }
  };
}
