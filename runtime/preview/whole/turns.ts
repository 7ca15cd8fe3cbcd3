interface Turn {
  /** It has had its head start, and can be made to give way. */
  isSlow: boolean;
  givesWay: AbortController;
}

/**
 * Lets only a few queries work at once, since each takes a process and its memory. So that endless ones cannot
 * hold up the rest, a slow one gives way to one that has not had a turn yet, and begins anew later.
 */
export class Turns {
  private readonly size: number;
  private readonly headStartMilliseconds: number;
  private readonly taken: Turn[] = [];
  private readonly waiting: { isFresh: boolean; begin: () => void }[] = [];

  constructor(size: number, headStartMilliseconds: number) {
    this.size = size;
    this.headStartMilliseconds = headStartMilliseconds;
  }

  /** `work` must reject soon after its signal is aborted, and may be called again then. */
  async run<Result>(signal: AbortSignal, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    for (let isFresh = true; ; isFresh = false) {
      const turn = await this.take(isFresh, signal);
      const headStart = setTimeout(() => {
        turn.isSlow = true;
        this.shareOut();
      }, this.headStartMilliseconds);
      try {
        signal.throwIfAborted();
        return await work(AbortSignal.any([signal, turn.givesWay.signal]));
      } catch (error) {
        if (signal.aborted || !turn.givesWay.signal.aborted) throw error;
      } finally {
        clearTimeout(headStart);
        this.taken.splice(this.taken.indexOf(turn), 1);
        this.shareOut();
      }
    }
  }

  private take(isFresh: boolean, signal: AbortSignal): Promise<Turn> {
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        reject(signal.reason as Error);
      };
      const begin = (): void => {
        signal.removeEventListener('abort', leave);
        this.taken.push({ isSlow: false, givesWay: new AbortController() });
        resolve(this.taken.at(-1)!);
      };
      const waiter = { isFresh, begin };
      signal.addEventListener('abort', leave);
      const firstRepeat = isFresh ? this.waiting.findIndex((other) => !other.isFresh) : -1;
      this.waiting.splice(firstRepeat < 0 ? this.waiting.length : firstRepeat, 0, waiter);
      this.shareOut();
    });
  }

  private shareOut(): void {
    while (this.taken.length < this.size && this.waiting.length > 0) this.waiting.shift()!.begin();
    if (!this.waiting[0]?.isFresh || this.taken.some(({ givesWay }) => givesWay.signal.aborted)) return;
    // The youngest has the least to lose.
    this.taken.findLast(({ isSlow }) => isSlow)?.givesWay.abort();
  }
}
