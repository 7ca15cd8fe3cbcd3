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
      (result) =>
        this.state === 'running' ? void Object.assign(this, { state: 'done', result }) : result.discard(),
      (failure: Error) =>
        void (this.state === 'running' && Object.assign(this, { state: 'failed', failure })),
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
