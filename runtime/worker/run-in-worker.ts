import { EngineHost } from '../engine/engine-host.ts';
import type {
  BlockStatus,
  PipelineReport,
  RiskFound,
  RunProblem,
  RunProgress,
  RunReport,
} from '../report.ts';
import { startWorker } from './start-worker.ts';
import { TemporaryFiles } from '../io/files/temporary-files.ts';
import { workerFile } from './worker-file.ts';
import type { HostMessage, RunRequest, WorkerData, WorkerMessage } from './messages.ts';

export type { RunRequest };

export interface WorkerOptions {
  /** Stops the run, whatever it is doing. */
  signal?: AbortSignal;
  /** The file's own errors and warnings, before any block runs. */
  onProblems?: (problems: RunProblem[]) => void;
  onProgress?: (progress: RunProgress) => void;
  /** Hears of risks before anything is written. The run goes on when this resolves, unless it was stopped. */
  onRisks?: (risks: RiskFound[]) => void | Promise<void>;
  onPipeline?: (pipeline: PipelineReport) => void;
  /** What `debug` and `graph` print. */
  onPrint?: (text: string) => void;
  memoryLimitMegabytes?: number;
}

/** How long a run may take to stop by itself, before its thread is ended. */
const graceMilliseconds = 1000;
/** A thread cannot end inside a call to the system, as when it reads a pipe that nobody writes to. */
const abandonMilliseconds = 6000;

/** Runs a file in a thread of its own. It never rejects: Stop, a crash and lack of memory give reports too. */
export async function runInWorker(request: RunRequest, options: WorkerOptions = {}): Promise<RunReport> {
  const started = performance.now();
  const { signal, memoryLimitMegabytes = 2048 } = options;
  const unprinted = new Int32Array(new SharedArrayBuffer(4));
  const engines = new EngineHost();
  const worker = startWorker(workerFile(import.meta.url, 'run'), {
    workerData: { request, unprinted, engines: engines.port } satisfies WorkerData,
    transferList: [engines.port],
    resourceLimits: { maxOldGenerationSizeMb: memoryLimitMegabytes, maxYoungGenerationSizeMb: 24 },
  });

  const temporaryFiles = new TemporaryFiles();
  const soFar: RunReport = { version: 1, ok: false, milliseconds: 0, problems: [], pipelines: [] };
  let running: RunProgress | undefined;
  let report: RunReport | undefined;
  let crash: Error | undefined;
  const ended = Promise.withResolvers<unknown>();
  const timers: NodeJS.Timeout[] = [];
  const endSoon = (): void => {
    timers.push(setTimeout(() => void worker.terminate(), graceMilliseconds));
    timers.push(setTimeout(ended.resolve, abandonMilliseconds));
  };
  const tell = (message: HostMessage): void => worker.postMessage(message);
  const stop = (): void => {
    tell('stop');
    endSoon();
  };

  worker.on('error', (error: unknown) => (crash = error instanceof Error ? error : new Error(String(error))));
  worker.on('message', (message: WorkerMessage) => {
    switch (message.kind) {
      case 'problems':
        soFar.problems = message.problems;
        return options.onProblems?.(message.problems);
      case 'progress':
        running = message.progress;
        return options.onProgress?.(running);
      case 'risks':
        return void Promise.resolve(options.onRisks?.(message.risks)).then(() => tell('go-on'));
      case 'pipeline':
        running = undefined;
        soFar.pipelines.push(message.pipeline);
        return options.onPipeline?.(message.pipeline);
      case 'leftover':
        return temporaryFiles.add(message.leftover);
      case 'print':
        options.onPrint?.(message.text);
        Atomics.sub(unprinted, 0, 1);
        return void Atomics.notify(unprinted, 0);
      case 'report':
        report = message.report;
        // An extension may have left a timer or a socket that keeps the thread alive.
        return endSoon();
    }
  });
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  worker.once('exit', ended.resolve);
  await ended.promise;
  signal?.removeEventListener('abort', stop);
  timers.forEach(clearTimeout);
  await engines.close();
  if (report) return report;

  // Ending the thread has closed its databases and connections, which rolled their loads back.
  temporaryFiles.removeAll();
  const milliseconds = performance.now() - started;
  const stopped = signal?.aborted === true && !crash;
  if (!stopped)
    soFar.problems = [
      ...soFar.problems,
      { severity: 'error', message: crashMessage(crash), file: request.path },
    ];
  if (running) {
    const earlier = soFar.pipelines.reduce((sum, pipeline) => sum + pipeline.milliseconds, 0);
    const pipeline = cutShort(running, stopped ? 'stopped' : 'failed', milliseconds - earlier);
    soFar.pipelines.push(pipeline);
    options.onPipeline?.(pipeline);
  }
  return { ...soFar, milliseconds };
}

function crashMessage(error: Error | undefined): string {
  const what =
    (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'The run ran out of memory.'
      : `The run crashed: ${error?.message ?? 'it ended without a result'}.`;
  return `${what} What it had not finished writing is as it was before.`;
}

function cutShort(
  { pipeline, blocks }: RunProgress,
  status: 'stopped' | 'failed',
  milliseconds: number,
): PipelineReport {
  const ended = (known: BlockStatus): BlockStatus =>
    known === 'running' || known === 'waiting' ? 'stopped' : known;
  return {
    name: pipeline,
    status,
    milliseconds,
    blocks: blocks.map((block) => ({ ...block, status: ended(block.status) })),
  };
}
