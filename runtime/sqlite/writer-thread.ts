import { Worker } from 'node:worker_threads';
import { workerFile } from '../worker/worker-file.ts';
import type { PackedBatch } from './packed-batch.ts';
import type { SqliteTarget } from './table-writer.ts';

export type WriterRequest = 'begin' | PackedBatch | 'flush' | 'commit' | 'close';

export interface WriterReply {
  failure?: { message: string; errcode?: number };
}

/** Enough to even out the pauses of both threads. */
const batchesOnTheirWay = 24;

/** A `TableWriter` on another core, so that SQLite works while the next rows are parsed. */
export class WriterThread {
  private readonly worker: Worker;
  private readonly exited: Promise<void>;
  private unanswered = 0;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(target: SqliteTarget) {
    this.worker = new Worker(workerFile(import.meta.url, 'sqlite-writer'), {
      workerData: target,
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
    this.worker.on('message', ({ failure }: WriterReply) => {
      this.unanswered--;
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

  finish(how: 'flush' | 'commit'): Promise<void> {
    this.post(how);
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
