import { Worker } from 'node:worker_threads';
import { EngineHost } from '../engine/engine-host.ts';
import { TemporaryFiles } from '../io/files/temporary-files.ts';
import { workerFile } from '../worker/worker-file.ts';
import { Downloads } from './downloads.ts';
import type { Answers, Document, FromWorker, Question, ToWorker, WorkerData } from './messages.ts';
import type { PreviewDownload } from './preview.ts';
import { wholeLimits, type WholeLimits } from './whole/whole-limits.ts';

// Silence is counted in ticks and not by the clock, so a computer that slept has not been silent.
const TICK_MILLISECONDS = 250;

/** For how many ticks the thread may be silent. */
export interface SilenceLimits {
  /** In a block whose result nobody waits for any more. */
  unwanted: number;
  /** In a block, on one batch. */
  block: number;
  /** Anywhere else, such as in reading the text. */
  other: number;
}

export interface PreviewThreadOptions {
  /** Ends the thread and removes its temporary files. */
  signal: AbortSignal;
  /** Hears which local files each preview has read. */
  onInputFiles?: (paths: string[]) => void;
  silenceLimits?: SilenceLimits;
  wholeLimits?: Partial<WholeLimits>;
}

interface PreviewWorker {
  thread: Worker;
  temporaryFiles: TemporaryFiles;
  /** Once the thread, its engines and its files are gone. */
  ended: Promise<void>;
}

interface Pending {
  question: Question;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** Answers questions in a worker thread, and starts another if an expression jams it. */
export class PreviewThread {
  /** Resolves after the signal, once the threads have ended and their files are gone. */
  readonly ended: Promise<void>;
  private readonly options: PreviewThreadOptions;
  private readonly downloads: Downloads;
  private readonly pending = new Map<number, Pending>();
  private readonly runaways: string[] = [];
  private worker?: PreviewWorker;
  /** Those that were told to end too. */
  private readonly living = new Set<PreviewWorker>();
  private watchdog?: NodeJS.Timeout;
  private busy?: { busy: string; question: number | undefined };
  /** In the background, with no question open. */
  private isWorking = false;
  private silentTicks = 0;
  private lastId = 0;

  constructor(options: PreviewThreadOptions) {
    this.options = options;
    const copies = new TemporaryFiles();
    this.downloads = new Downloads(copies, options.signal);
    const removeFiles = (): void => {
      copies.removeAll();
      for (const { temporaryFiles } of this.living) temporaryFiles.removeAll();
    };
    process.on('exit', removeFiles);
    this.ended = new Promise((resolve) =>
      options.signal.addEventListener('abort', () => {
        this.failAll('The window was closed.');
        copies.removeAll();
        // Until a thread has ended, it may make further files, or hold one that Windows will not remove.
        const exits = Array.from(this.living, ({ ended }) => ended);
        resolve(Promise.all(exits).then(() => void process.off('exit', removeFiles)));
      }),
    );
  }

  /** Gives null for a preview that one of another document has overtaken. */
  ask<Q extends Question>(question: Q): Promise<Answers[Q['kind']] | null> {
    return new Promise((resolve, reject) => {
      this.options.signal.throwIfAborted();
      const document = previewed(question);
      for (const [id, other] of this.pending) {
        const older = previewed(other.question);
        if (!document || !older || JSON.stringify(older) === JSON.stringify(document)) continue;
        this.take(id)?.resolve(null);
        this.post({ cancel: id });
      }
      this.pending.set(++this.lastId, { question, resolve, reject });
      this.send(this.lastId, question);
      this.setWatchdog();
    });
  }

  fetch(download: PreviewDownload): Promise<void> {
    return this.downloads.fetch(download);
  }

  private send(id: number, question: Question): void {
    this.post({ ask: id, question, fetched: this.downloads.fetched, runaways: this.runaways });
  }

  private post(message: ToWorker): void {
    if (!this.worker) {
      const engines = new EngineHost();
      const ending = Promise.withResolvers<void>();
      const limits = { ...wholeLimits, ...this.options.wholeLimits };
      const worker = {
        thread: new Worker(workerFile(import.meta.url, 'preview'), {
          workerData: { engines: engines.port, limits } satisfies WorkerData,
          transferList: [engines.port],
        }),
        temporaryFiles: new TemporaryFiles(),
        ended: ending.promise,
      };
      const ifCurrent = (act: () => void): void => (this.worker === worker ? act() : undefined);
      worker.thread.on('message', (heard: FromWorker) => {
        if ('temporaryFile' in heard) worker.temporaryFiles.add(heard.temporaryFile);
        else ifCurrent(() => this.hear(heard));
      });
      worker.thread.on('error', (error) =>
        ifCurrent(() => this.failAll(`The preview failed: ${String(error)}`)),
      );
      worker.thread.on('exit', () => {
        ifCurrent(() => this.failAll('The preview ended unexpectedly.'));
        void engines.close().then(() => {
          worker.temporaryFiles.removeAll();
          this.living.delete(worker);
          ending.resolve();
        });
      });
      // The watchdog keeps the process alive while a question is open.
      worker.thread.unref();
      this.worker = worker;
      this.living.add(worker);
    }
    this.worker.thread.postMessage(message);
  }

  private hear(message: FromWorker): void {
    this.silentTicks = 0;
    this.busy = 'busy' in message ? message : undefined;
    if ('isWorking' in message) {
      this.isWorking = message.isWorking;
      this.setWatchdog();
    }
    if ('failed' in message) this.take(message.failed)?.reject(new Error(message.message));
    if (!('answered' in message)) return;
    const asked = this.take(message.answered);
    if (asked && previewed(asked.question)) this.options.onInputFiles?.(message.inputFiles);
    asked?.resolve(message.answer);
  }

  private take(id: number): Pending | undefined {
    const asked = this.pending.get(id);
    this.pending.delete(id);
    this.setWatchdog();
    return asked;
  }

  private setWatchdog(): void {
    if (this.pending.size > 0 || this.isWorking) {
      this.watchdog ??= setInterval(() => this.watch(), TICK_MILLISECONDS);
    } else {
      clearInterval(this.watchdog);
      this.watchdog = undefined;
    }
  }

  private watch(): void {
    const { silenceLimits = { unwanted: 4, block: 20, other: 120 } } = this.options;
    const { busy } = this;
    const isWanted = busy !== undefined && (busy.question === undefined || this.pending.has(busy.question));
    if (
      ++this.silentTicks <=
      (!busy ? silenceLimits.other : isWanted ? silenceLimits.block : silenceLimits.unwanted)
    )
      return;
    if (!busy) return this.failAll('The preview took too long, and was given up.');
    if (isWanted) this.runaways.push(busy.busy);
    this.stopWorker();
    for (const [id, { question }] of this.pending) this.send(id, question);
  }

  private failAll(message: string): void {
    this.stopWorker();
    for (const id of this.pending.keys()) this.take(id)?.reject(new Error(message));
  }

  private stopWorker(): void {
    void this.worker?.thread.terminate();
    this.worker = undefined;
    this.busy = undefined;
    this.silentTicks = 0;
    this.isWorking = false;
    this.setWatchdog();
  }
}

function previewed(question: Question): Document | undefined {
  return 'document' in question && question.kind !== 'effects' ? question.document : undefined;
}
