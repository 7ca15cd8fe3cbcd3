import { BlockError, type BlockRun } from './block-run.ts';
import type { PendingLoad } from '../executor.ts';
import { Fork, type Branch } from './fork.ts';
import type { RiskGate } from './risk-gate.ts';
import { isStream, type PipeValue, type StreamValue } from '../values.ts';

export interface TreeOptions {
  signal: AbortSignal;
  /** Sees each block's output, and gives the value to go on with: the same, or one that watches its stream. */
  tap?: (block: string, value: PipeValue) => PipeValue;
}

/** After a failure, how long the blocks before it may go on. One of them may hold the real cause. */
const patienceMilliseconds = 500;

/**
 * Runs an extractor and all that it feeds, at the same time. The result is as if the blocks had run one by
 * one: loaders commit at the end and in order, up to the first block that failed. None commits unless the
 * gate lets the risks pass.
 */
export class TreeRun {
  private readonly runs: BlockRun[];
  private readonly gate: RiskGate;
  private readonly options: TreeOptions;
  private readonly controllers: AbortController[];
  private readonly loads = new Map<BlockRun, PendingLoad>();
  private failure: BlockError | undefined;
  private patience: NodeJS.Timeout | undefined;

  /** `runs` are in running order. */
  constructor(runs: BlockRun[], gate: RiskGate, options: TreeOptions) {
    this.runs = runs;
    this.gate = gate;
    this.options = options;
    this.controllers = runs.map(() => new AbortController());
  }

  async run(): Promise<void> {
    const { signal } = this.options;
    const stop = (): void => this.abortFrom(0);
    signal.addEventListener('abort', stop);
    try {
      if (!signal.aborted) await this.runBlock(this.runs[0]!, undefined);
      clearTimeout(this.patience);
      await this.commit();
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
      for (const run of this.runs.toReversed()) await run.dispose();
      this.settleReports();
    }
  }

  private async runBlock(
    run: BlockRun,
    input: PipeValue | undefined,
    branch?: Branch<unknown>,
  ): Promise<void> {
    const successors = this.runs.filter(({ block }) => block.source === run.block);
    let following: Promise<void>[] = [];
    try {
      const commitsFirst = this.runs.find(isLoader) === run;
      const settleRisks = (): Promise<void> => this.settleRisks(run);
      // What is wrong with a header is known by now, and need not wait for the end of a long load.
      if (isLoader(run)) await settleRisks();
      const emptiedBy = (): string | undefined => this.emptiedBy(run);
      const signal = this.signalOf(run);
      const result = await run.start(input, { signal, commitsFirst, settleRisks, emptiedBy });
      if (result.kind === 'load') {
        this.loads.set(run, result);
        return;
      }
      const output = this.options.tap?.(run.block.name, result) ?? result;
      if (!isStream(output)) {
        following = successors.map((next) => this.runBlock(next, output));
        return;
      }
      const fork = new Fork<unknown>(output.batches);
      following = successors.map((next) => {
        const batches = fork.branch(this.signalOf(next));
        return this.runBlock(next, { ...output, batches } as StreamValue, batches);
      });
      const onDisk = output.kind === 'file' && output.path !== undefined;
      await fork.pump(!onDisk);
      if (onDisk) Object.assign(run.report, { status: 'done', bytesOut: output.size });
    } catch (error) {
      if (error instanceof BlockError) this.fail(error);
      else if (!this.signalOf(run).aborted) this.fail(new BlockError(run, String(error)));
    } finally {
      await branch?.return();
      await Promise.all(following);
    }
  }

  private emptiedBy({ block }: BlockRun): string | undefined {
    const before = this.runs.find((run) => run.block === block.source);
    if (before?.report.rowsOut !== 0) return undefined;
    return before.report.leftOut ? before.block.name : this.emptiedBy(before);
  }

  private async settleRisks(loader: BlockRun): Promise<void> {
    if (!this.signalOf(loader).aborted && !(await this.gate.passes())) this.abortFrom(0);
  }

  private fail(error: BlockError): void {
    const position = this.runs.indexOf(error.run);
    if (position >= this.failurePosition() || this.signalOf(error.run).aborted) return;
    this.failure = error;
    this.abortFrom(position);
    if (this.runs.slice(0, position).some(isLoader)) return;
    this.patience ??= setTimeout(() => this.abortFrom(0), patienceMilliseconds);
  }

  private async commit(): Promise<void> {
    for (const [position, run] of this.runs.entries()) {
      if (position >= this.failurePosition() || this.options.signal.aborted) return;
      const load = this.loads.get(run);
      if (!load) continue;
      try {
        await this.settleRisks(run);
        await run.commit(load, this.signalOf(run));
      } catch (error) {
        if (error instanceof BlockError) this.failure = error;
      }
    }
  }

  private settleReports(): void {
    this.failure?.run.fail(this.failure);
    this.runs.forEach((run, position) => {
      if (position > this.failurePosition()) run.skip();
      else if (['running', 'waiting'].includes(run.report.status))
        run.report.status = this.gate.isShut ? 'skipped' : 'stopped';
    });
  }

  private failurePosition(): number {
    return this.failure ? this.runs.indexOf(this.failure.run) : Infinity;
  }

  private abortFrom(position: number): void {
    for (const controller of this.controllers.slice(position)) controller.abort();
  }

  private signalOf(run: BlockRun): AbortSignal {
    return this.controllers[this.runs.indexOf(run)]!.signal;
  }
}

function isLoader({ block }: BlockRun): boolean {
  return block.output === 'None';
}
