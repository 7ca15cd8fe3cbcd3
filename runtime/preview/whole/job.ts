import type { WholeTableWork } from '../preview.ts';

export type JobProgress = Pick<WholeTableWork, 'rows' | 'progress' | 'secondsAllowed'>;

export interface Discardable {
  discard(): Promise<void>;
}

/** A piece of work that goes on after the question that began it has been answered. */
export class Job<Result extends Discardable = Discardable> {
  state: 'running' | 'done' | 'stopped' | 'failed' = 'running';
  result?: Result;
  failure?: Error;
  readonly progress: JobProgress = {};
  readonly began = performance.now();
  /** Never rejects. */
  readonly ended: Promise<void>;
  private readonly stopper = new AbortController();

  constructor(work: (signal: AbortSignal, progress: JobProgress) => Promise<Result>) {
    this.ended = work(this.stopper.signal, this.progress).then(
      async (result) => {
        if (this.state === 'running') [this.state, this.result] = ['done', result];
        else await result.discard();
      },
      (failure: Error) => {
        if (this.state === 'running') [this.state, this.failure] = ['failed', failure];
      },
    );
  }

  stop(): void {
    if (this.state !== 'running') return;
    this.state = 'stopped';
    this.stopper.abort();
  }

  discard(): void {
    this.stop();
    void this.result?.discard();
  }
}
