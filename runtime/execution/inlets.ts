import type { Spool } from '../io/files/spool.ts';

/**
 * The streams that enter one block with several inputs. A source that also feeds another branch stands still
 * until all have taken its batch, so a block that waits for one input must go on taking the others. Those
 * batches wait in a spool.
 */
export class Inlets {
  private readonly inlets: Inlet<unknown>[] = [];
  private hasStarted = false;

  /** Without a spool, the stream is read only when the block asks. */
  add<Batch>(source: AsyncIterable<Batch>, spool: Spool<Batch> | undefined): AsyncIterableIterator<Batch> {
    const waitsElsewhere = (): boolean =>
      !this.hasStarted || this.inlets.some((other) => other !== inlet && other.isAsked);
    const inlet: Inlet<Batch> = new Inlet(source, spool, waitsElsewhere, () => {
      for (const other of this.inlets) other.readAhead();
    });
    this.inlets.push(inlet);
    inlet.readAhead();
    return inlet;
  }

  /** All inputs are there, and the block decides from now on which it reads. */
  start(): void {
    this.hasStarted = true;
  }

  async close(): Promise<void> {
    await Promise.all(this.inlets.map((inlet) => inlet.return()));
  }
}

const end = { done: true, value: undefined } as const;

class Inlet<Batch> implements AsyncIterableIterator<Batch> {
  isAsked = false;
  private readonly source: AsyncIterator<Batch>;
  private readonly spool: Spool<Batch> | undefined;
  private readonly waitsElsewhere: () => boolean;
  private readonly onAsked: () => void;
  private reading: Promise<void> | undefined;
  private isEnded = false;
  private isClosed = false;
  private failure: { error: unknown } | undefined;

  constructor(
    source: AsyncIterable<Batch>,
    spool: Spool<Batch> | undefined,
    waitsElsewhere: () => boolean,
    onAsked: () => void,
  ) {
    this.source = source[Symbol.asyncIterator]();
    this.spool = spool;
    this.waitsElsewhere = waitsElsewhere;
    this.onAsked = onAsked;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Batch>> {
    const { spool } = this;
    if (this.failure) throw this.failure.error;
    if (this.isClosed) return end;
    if (spool && !spool.isEmpty) return { value: await spool.take() };
    this.isAsked = true;
    this.onAsked();
    try {
      if (!spool) return await this.source.next();
      while (spool.isEmpty && !this.isEnded) await this.read(spool);
    } finally {
      this.isAsked = false;
    }
    return spool.isEmpty && !this.failure ? end : this.next();
  }

  async return(): Promise<IteratorResult<Batch>> {
    this.isClosed = this.isEnded = true;
    await this.source.return?.();
    await this.spool?.close();
    return end;
  }

  readAhead(): void {
    if (this.spool && !this.isEnded && this.waitsElsewhere()) void this.read(this.spool);
  }

  /** Moves one batch into the spool, unless one is on its way. */
  private read(spool: Spool<Batch>): Promise<void> {
    return (this.reading ??= this.source
      .next()
      .then(async ({ done, value }) => (done ? void (this.isEnded = true) : spool.add(value)))
      .catch(async (error: unknown) => {
        this.failure = { error };
        // The source's other branches must not wait for this one.
        await this.return();
      })
      .finally(() => {
        this.reading = undefined;
        this.readAhead();
      }));
  }
}
