import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BlockError } from '../../execution/block-run.ts';
import type { WholeTableWork } from '../preview.ts';
import { isWhole, type PreviewedBlock } from '../previewed-block.ts';
import { SampledBlock, type SampledBlockOptions } from '../sampled-block.ts';
import { BackgroundWork } from './background-work.ts';
import { Job } from './job.ts';
import { bytesOf, FinalResult, PartialResult } from './results.ts';
import type { CachedTable, TableRoom } from './cached-table.ts';
import { Turns } from './turns.ts';
import type { WholeLimits } from './whole-limits.ts';
import { WholeRead } from './whole-read.ts';

/** A block as it is known from those before it, before it has been worked out. */
export type Fed = Omit<PreviewedBlock, 'sampled'>;

const RETRY = 'If you have put the cause right, start the preview again.';

/**
 * Brings the blocks that see a whole table to their final results, one step with each question: the result of the
 * samples, then the whole inputs, then the result of those.
 */
export class WholeTables {
  readonly background = new BackgroundWork();
  private readonly limits: WholeLimits;
  private readonly turns: Turns;

  constructor(limits: WholeLimits) {
    this.limits = limits;
    this.turns = new Turns(limits.queriesAtOnce, limits.headStartMilliseconds);
  }

  cachedRowsOf(key: string): CachedTable | undefined {
    return this.background.find<CachedTable>(`input ${key}`)?.result;
  }

  /** For a block that is ready to run. It waits a little for work that is new, but not past the patience that began at `asked`. */
  async preview(
    fed: Fed,
    options: SampledBlockOptions,
    asked: number,
    signal?: AbortSignal,
  ): Promise<PreviewedBlock> {
    const { block, sources, key } = fed;
    const waitFor = async (job: Job | undefined): Promise<void> => {
      const left = Math.min(asked, job?.began ?? 0) + this.limits.patienceMilliseconds - performance.now();
      if (job?.state === 'running' && left > 0)
        await Promise.race([job.ended, sleep(left, null, { ref: false })]);
      signal?.throwIfAborted();
    };
    const finalJob = (): Job<FinalResult> | undefined =>
      this.resultJob(fed, 'final', (stop) => {
        const more = { signal: stop, room: this.roomFor(options), limits: this.limits };
        return new FinalResult(block, sources, { ...options, ...more });
      });

    const isSmall = sources.every(({ sampled }) => sampled.complete);
    if (isSmall) await waitFor(finalJob());
    const final = this.background.find<FinalResult>(`final ${key}`)?.result;
    if (final) {
      const { cached, shortfall } = final;
      const retry = { id: key, block: block.name, state: 'given-up', reason: RETRY } as const;
      const work = final.isWorthRetrying ? retry : this.readInputs(fed, options);
      return { ...fed, sampleKey: `final ${key}`, sampled: final, partial: false, work, cached, shortfall };
    }
    const pending = (work: WholeTableWork): PreviewedBlock => {
      const sampled = new SampledBlock(block, [], options).halt('pending');
      return { ...fed, sampleKey: `pending ${key}`, sampled, work };
    };
    if (isSmall) return pending(this.workOf(fed, 'working', finalJob()));

    const first = this.resultJob(
      fed,
      'partial',
      (stop) => new PartialResult(block, sources, { ...options, signal: stop }),
    );
    await waitFor(first);
    if (!first?.result) return pending(this.workOf(fed, 'working', first));
    const work = this.readInputs(fed, options) ?? fed.work ?? this.workOf(fed, 'working', finalJob());
    return { ...fed, sampled: first.result, partial: true, work };
  }

  /** Sees to it that its whole inputs get cached. Gives nothing once no more can be done for that here. */
  readInputs(fed: Fed, options: SampledBlockOptions): WholeTableWork | undefined {
    const wanted = fed.sources.filter(
      (source) => source.sampled.status === 'ready' && !source.partial && !isWhole(source),
    );
    const reason = wanted.find(({ shortfall }) => shortfall)?.shortfall;
    if (reason) return { id: fed.key, block: fed.block.name, state: 'impossible', reason };
    const reads = wanted
      .filter(({ sampled }) => sampled.output?.kind === 'table')
      .map((source) => {
        const job = this.readJob(fed.key, source, this.roomFor(options));
        source.cached = job?.result;
        return job;
      });
    const unfinished = reads.filter((job) => job?.state !== 'done');
    if (unfinished.length === 0) return undefined;
    const halted = unfinished.findIndex((job) => job?.state !== 'running');
    if (halted >= 0) return this.workOf(fed, 'reading', unfinished[halted]);
    const progresses = reads.map((job) => job!.progress);
    const progress = progresses.reduce((sum, part) => sum + (part.progress ?? NaN), 0) / reads.length;
    return {
      ...this.workOf(fed, 'reading', unfinished[0]),
      rows: progresses.reduce((sum, { rows = 0 }) => sum + rows, 0),
      progress: Number.isNaN(progress) ? undefined : progress,
    };
  }

  private workOf({ key, block }: Fed, doing: 'reading' | 'working', job: Job | undefined): WholeTableWork {
    const about = { id: key, block: block.name };
    if (!job || job.state === 'stopped' || this.background.isStopped(key))
      return { ...about, state: 'stopped' };
    if (!job.failure) return { ...about, state: doing, ...job.progress };
    const { failure } = job;
    const cause = failure instanceof BlockError ? 'A block before it fails further down in the data. ' : '';
    return { ...about, state: 'given-up', reason: cause + failure.message };
  }

  private roomFor({ onTemporaryFile }: SampledBlockOptions): TableRoom {
    return this.background.roomOf(this.limits.cachedBytes, onTemporaryFile);
  }

  private readJob(asker: string, source: PreviewedBlock, room: TableRoom): Job<CachedTable> | undefined {
    return this.background.jobFor(asker, `input ${source.key}`, () => {
      const read = new WholeRead();
      const job = new Job((signal, progress) => read.cache(source, room, signal, progress));
      return { kind: 'inputs', key: source.key, job, read, cached: () => job.result };
    });
  }

  private resultJob<Result extends SampledBlock>(
    { key, sampleKey, sources }: Fed,
    kind: 'partial' | 'final',
    make: (signal: AbortSignal) => Result,
  ): Job<Result> | undefined {
    return this.background.jobFor(key, `${kind} ${kind === 'final' ? key : sampleKey}`, () => {
      const { seconds: least, bytesPerTime, restartFactor } = this.limits;
      const bytes = kind === 'final' ? bytesOf(sources) : 0;
      const factor = this.background.wasRestarted(key) ? restartFactor : 1;
      const seconds = least * (1 + Math.floor(bytes / bytesPerTime)) * factor;
      const job = new Job((signal, progress) =>
        this.turns.run(signal, (turn) => {
          progress.secondsAllowed = seconds;
          return workOutWithin(seconds, turn, make);
        }),
      );
      const cached = (): CachedTable | undefined =>
        job.result instanceof FinalResult ? job.result.cached : undefined;
      return { kind: 'results', key, job, cached };
    });
  }
}

/** Rejects at once when the time is up or the signal is aborted, also if the block pays no heed. */
async function workOutWithin<Result extends SampledBlock>(
  seconds: number,
  signal: AbortSignal,
  make: (signal: AbortSignal) => Result,
): Promise<Result> {
  const ender = new AbortController();
  const end = (): void => ender.abort(signal.reason);
  const late = new Error(`The preview was given up after ${seconds} seconds. Run has no such limit.`);
  const timer = setTimeout(() => ender.abort(late), seconds * 1000);
  signal.addEventListener('abort', end);
  const result = make(ender.signal);
  const working = result.workOut();
  await Promise.race([working, once(ender.signal, 'abort')]);
  clearTimeout(timer);
  signal.removeEventListener('abort', end);
  if (ender.signal.aborted) void working.then(() => result.discard());
  ender.signal.throwIfAborted();
  return result;
}
