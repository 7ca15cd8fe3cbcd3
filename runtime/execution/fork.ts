/** One reader of a `Fork`. Once it is closed, the others no longer wait for it. */
export interface Branch<T> extends AsyncIterableIterator<T> {
  return(): Promise<IteratorResult<T>>;
}

const end = { done: true, value: undefined } as const;

/**
 * Reads a stream once, and gives each batch to all of its branches. The next batch is fetched when all have
 * asked for it, so nothing piles up.
 */
export class Fork<T> {
  private readonly source: AsyncIterator<T>;
  private open = 0;
  private asking = 0;
  private turn = Promise.withResolvers<IteratorResult<T>>();
  private ended = false;
  private wake: (() => void) | undefined;

  constructor(source: AsyncIterable<T>) {
    this.source = source[Symbol.asyncIterator]();
  }

  /** Every branch must be made before `pump` is called. */
  branch(signal: AbortSignal): Branch<T> {
    let closed = false;
    let askedIn: unknown;
    this.open++;
    const branch: Branch<T> = {
      [Symbol.asyncIterator]: () => branch,
      next: async () => {
        signal.throwIfAborted();
        if (closed) return end;
        if (askedIn !== this.turn) this.asking++;
        askedIn = this.turn;
        this.wake?.();
        return this.turn.promise;
      },
      return: () => {
        if (!closed) {
          this.open--;
          if (askedIn === this.turn) this.asking--;
          this.wake?.();
        }
        closed = true;
        return Promise.resolve(end);
      },
    };
    return branch;
  }

  /** Serves the branches. With `toTheEnd`, it reads on when none is left, since the source may still fail. */
  async pump(toTheEnd: boolean): Promise<void> {
    try {
      while (!this.ended) {
        while (this.asking < this.open) await new Promise<void>((resolve) => (this.wake = resolve));
        const next = this.open > 0 || toTheEnd ? await this.source.next() : end;
        const { turn } = this;
        this.ended = next.done === true;
        if (!this.ended) this.turn = Promise.withResolvers();
        this.asking = 0;
        turn.resolve(next);
      }
    } catch (error) {
      this.turn.promise.catch(() => {});
      this.turn.reject(error);
      throw error;
    } finally {
      await this.source.return?.().catch(() => {});
    }
  }
}
