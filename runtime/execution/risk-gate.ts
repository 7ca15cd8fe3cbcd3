import type { PlannedBlock } from '../plan/plan.ts';
import type { RiskFound, RunProblem } from '../report.ts';
import type { BlockRun } from './block-run.ts';

export interface RiskOptions {
  signal: AbortSignal;
  /** A risk fails the pipeline. */
  strict?: boolean;
  /** Otherwise hears of it before anything is written. The run waits for the answer, and goes on unless stopped. */
  onRisks?: (risks: RiskFound[]) => void | Promise<void>;
}

/** Stands between a pipeline's risks and its loaders. Each risk is put to the user once, as soon as it is known. */
export class RiskGate {
  private readonly pipeline: string;
  /** The loaders, and the blocks that lead to one. Elsewhere, a risk threatens no output. */
  private readonly runs: BlockRun[];
  private readonly options: RiskOptions;
  private readonly seen = new Set<RunProblem>();
  private readonly refused = new Map<BlockRun, RunProblem[]>();
  private turn: Promise<unknown> = Promise.resolve();

  /** `runs` are in running order. */
  constructor(pipeline: string, runs: BlockRun[], options: RiskOptions) {
    const leading = new Set<PlannedBlock>();
    for (const { block } of runs.toReversed()) {
      if (block.output === 'None') leading.add(block);
      if (leading.has(block)) for (const source of block.sources) leading.add(source.block);
    }
    this.pipeline = pipeline;
    this.runs = runs.filter(({ block }) => leading.has(block));
    this.options = options;
  }

  get isShut(): boolean {
    return this.refused.size > 0;
  }

  /** Whether loaders may go on, given the risks so far. Loaders that ask at once wait for one answer. */
  passes(): Promise<boolean> {
    const passes = this.turn.then(() => this.settleNewRisks());
    this.turn = passes;
    return passes;
  }

  /** At the pipeline's end: fails each block whose risk shut the gate. */
  failRefused(): void {
    for (const [run, risks] of this.refused) run.refuse(risks);
  }

  private async settleNewRisks(): Promise<boolean> {
    const { strict, onRisks, signal } = this.options;
    if (this.isShut) return false;
    const found: RiskFound[] = [];
    for (const run of this.runs) {
      const risks = run.report.problems.filter((problem) => problem.risk && !this.seen.has(problem));
      if (strict && risks.length > 0) this.refused.set(run, risks);
      for (const problem of risks) {
        this.seen.add(problem);
        found.push({ ...problem, risk: problem.risk!, pipeline: this.pipeline, block: run.block.name });
      }
    }
    if (found.length > 0 && !strict && !signal.aborted) await onRisks?.(found);
    return !this.isShut && !signal.aborted;
  }
}
