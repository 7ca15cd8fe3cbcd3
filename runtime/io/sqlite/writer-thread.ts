import { Worker } from 'node:worker_threads';
import type { RowCounts } from '../load/warnings.ts';
import { workerFile } from '../../worker/worker-file.ts';
import type { SqliteTarget } from './load-plan.ts';
import type { PackedBatch } from './packed-batch.ts';

export type WriterRequest = 'begin' | PackedBatch | 'finish' | 'commit' | 'close';

export interface WriterReply {
  failure?: { name: string; message: string; errcode?: number };
  counts?: RowCounts;
}

/** Enough to even out the pauses of both threads. */
const batchesOnTheirWay = 24;

/** A `TableWriter` on another core, so that SQLite works while the next rows are parsed. */
export class WriterThread {
  private readonly worker: Worker;
  private readonly exited: Promise<void>;
  private unanswered = 0;
  private failure: Error | undefined;
  private counts: RowCounts | undefined;
  private wake: (() => void) | undefined;

  constructor(target: SqliteTarget) {
    this.worker = new Worker(workerFile(import.meta.url, 'sqlite-writer'), {
      workerData: target,
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
    this.worker.on('message', ({ failure, counts }: WriterReply) => {
      this.unanswered--;
      this.counts ??= counts;
      if (failure) this.failure ??= Object.assign(new Error(failure.message), failure);
      this.wake?.();
    });
    this.worker.on('error', (error: Error) => (this.failure ??= error));
    this.exited = new Promise((resolve) => {
      this.worker.on('exit', () => {
        if (this.unanswered > 0) this.failure ??= new Error('the writer ended unexpectedly');
        this.wake?.();
        resolve();
      });
    });
    this.post('begin');
  }

  insert(batch: PackedBatch): Promise<void> {
    this.post(batch);
    return this.untilUnanswered(batchesOnTheirWay);
  }

  async finish(): Promise<RowCounts | undefined> {
    this.post('finish');
    await this.untilUnanswered(0);
    return this.counts;
  }

  commit(): Promise<void> {
    this.post('commit');
    return this.untilUnanswered(0);
  }

  /** Rolls back, unless it has committed. */
  close(): Promise<void> {
    this.post('close');
    return this.exited;
  }

  private post(request: WriterRequest): void {
    this.unanswered++;
    this.worker.postMessage(request);
  }

  private async untilUnanswered(most: number): Promise<void> {
    while (this.unanswered > most && !this.failure)
      await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure;
  }
}
