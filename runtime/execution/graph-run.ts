import type { PendingLoad } from '../executor.ts';
import { BlockError, type BlockRun, type Piped } from './block-run.ts';
import { Fork } from './fork.ts';
import { Inlets } from './inlets.ts';
import type { RiskGate } from './risk-gate.ts';
import { isStream, type PipeValue, type StreamValue } from '../values.ts';

export interface GraphOptions {
  signal: AbortSignal;
  /** Sees each block's output, and gives the value to go on with: the same, or one that watches its stream. */
  tap?: (block: string, value: PipeValue) => PipeValue;
}

interface Pipe {
  from: BlockRun;
  to: BlockRun;
  /** What comes through it, as soon as its shape is known. Nothing if `from` never gives anything. */
  arrival: PromiseWithResolvers<PipeValue | undefined>;
}

/** After a failure, how long the blocks before it may go on. One of them may hold the real cause. */
const patienceMilliseconds = 500;

/**
 * Runs blocks that pipes connect, all at the same time. The result is as if the blocks had run one by
 * one: loaders commit at the end and in order, up to the first block that failed. None commits unless the
 * gate lets the risks pass.
 */
export class GraphRun {
  private readonly runs: BlockRun[];
  private readonly pipes: Pipe[];
  /** The blocks whose stream holds up another branch while nobody reads it. */
  private readonly shared = new Set<BlockRun>();
  private readonly gate: RiskGate;
  private readonly options: GraphOptions;
  private readonly controllers: AbortController[];
  private readonly loads = new Map<BlockRun, PendingLoad>();
  private failure: BlockError | undefined;
  private patience: NodeJS.Timeout | undefined;

  /** `runs` are in running order. */
  constructor(runs: BlockRun[], gate: RiskGate, options: GraphOptions) {
    this.runs = runs;
    this.gate = gate;
    this.options = options;
    this.controllers = runs.map(() => new AbortController());
    const runOf = new Map(runs.map((run) => [run.block, run]));
    this.pipes = runs.flatMap((to) =>
      to.block.sources.map(({ block }) => ({
        from: runOf.get(block)!,
        to,
        arrival: Promise.withResolvers(),
      })),
    );
    for (const [from, pipes] of Map.groupBy(this.pipes, (pipe) => pipe.from))
      if (pipes.length > 1) this.shared.add(from);
    for (const { from, to } of this.pipes) if (this.shared.has(from)) this.shared.add(to);
  }

  async run(): Promise<void> {
    const { signal } = this.options;
    const stop = (): void => this.abortFrom(0);
    signal.addEventListener('abort', stop);
    try {
      if (!signal.aborted) await Promise.all(this.runs.map((run) => this.runBlock(run)));
      clearTimeout(this.patience);
      await this.commit();
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
      for (const run of this.runs.toReversed()) await run.dispose();
      this.settleReports();
    }
  }

  /** Ends when the block has read or given all that it will. */
  private async runBlock(run: BlockRun): Promise<void> {
    const pipes = this.pipes.filter(({ to }) => to === run);
    const successors = this.pipes.filter(({ from }) => from === run);
    const signal = this.signalOf(run);
    const inlets = new Inlets();
    try {
      const inputs = await Promise.all(pipes.map((pipe) => this.inputFrom(pipe, inlets)));
      if (!inputs.every((input) => input !== undefined)) return;
      inlets.start();
      const commitsFirst = this.runs.find(isLoader) === run;
      const settleRisks = (): Promise<void> => this.settleRisks(run);
      // What is wrong with a header is known by now, and need not wait for the end of a long load.
      if (isLoader(run)) await settleRisks();
      const emptiedBy = (): string | undefined => this.emptiedBy(run);
      const result = await run.start(inputs, { signal, commitsFirst, settleRisks, emptiedBy });
      if (result.kind === 'load') this.loads.set(run, result);
      else await this.handOn(run, this.options.tap?.(run.block.name, result) ?? result, successors);
    } catch (error) {
      if (error instanceof BlockError) this.fail(error);
      else if (!signal.aborted) this.fail(new BlockError(run, String(error)));
    } finally {
      for (const { arrival } of successors) arrival.resolve(undefined);
      await inlets.close();
      for (const { arrival } of pipes) {
        const value = await arrival.promise;
        if (value && isStream(value)) await value.batches[Symbol.asyncIterator]().return?.();
      }
    }
  }

  private async inputFrom({ from, to, arrival }: Pipe, inlets: Inlets): Promise<Piped | undefined> {
    const value = await arrival.promise;
    if (!value || !isStream(value) || to.block.sources.length === 1)
      return value && { value, file: from.file };
    const batches = inlets.add<unknown>(
      value.batches,
      this.shared.has(from) ? to.spoolFor(value) : undefined,
    );
    return { value: { ...value, batches } as StreamValue, file: from.file };
  }

  private async handOn(run: BlockRun, output: PipeValue, pipes: Pipe[]): Promise<void> {
    if (!isStream(output)) return pipes.forEach(({ arrival }) => arrival.resolve(output));
    const fork = new Fork<unknown>(output.batches);
    for (const { to, arrival } of pipes)
      arrival.resolve({ ...output, batches: fork.branch(this.signalOf(to)) } as StreamValue);
    const onDisk = output.kind === 'file' && output.path !== undefined;
    await fork.pump(!onDisk);
    if (onDisk) Object.assign(run.report, { status: 'done', bytesOut: output.size });
  }

  private emptiedBy(run: BlockRun): string | undefined {
    const before = this.pipes.find(({ to }) => to === run)?.from;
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
