import { BlockError, type BlockRun, type Piped } from '../execution/block-run.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import { isStream, type ArchiveValue, type FileValue, type WorkbookValue } from '../values.ts';
import type { BlockPreviewSummary } from './preview.ts';
import {
  budgetFor,
  emptySample,
  fill,
  firstBatches,
  replay,
  rowCount,
  type RowsValue,
  type Sample,
} from './sample.ts';
import { Workspace, type BlockSetting, type WorkspaceOptions } from './workspace.ts';

/** A file is not kept but opened again, since the next block may need all of it. */
export type FileHead = Omit<FileValue, 'batches'> & { head: Uint8Array };
export type SampledOutput = FileHead | ArchiveValue | WorkbookValue | Sample;

export interface SampledBlockOptions extends BlockSetting, WorkspaceOptions {
  /** The block's own source is only the head of a download. */
  isHead?: boolean;
  signal?: AbortSignal;
}

/** The inputs of a block such as a stack share this many rows, so that each of them shows. */
const SHARED_ROWS = 100_000;

/** One block, worked out on the samples that the blocks before it gave. */
export class SampledBlock {
  status: BlockPreviewSummary['status'] = 'ready';
  /** `output` is all that the block gives. */
  complete: boolean;
  /** The counts of its run cover all rows, though `output` holds only the first. */
  isCounted = false;
  /** `output` is how the final result of a whole table begins. */
  isHead = false;
  output?: SampledOutput;
  /** The network share that it waits to be allowed. */
  share?: string;
  readonly run: BlockRun;
  readonly options: SampledBlockOptions;
  protected readonly workspace: Workspace;
  private readonly parents: SampledBlock[];
  private readonly unwanted = new AbortController();

  constructor(block: PlannedBlock, parents: SampledBlock[], options: SampledBlockOptions) {
    const signals = [this.unwanted.signal, ...(options.signal ? [options.signal] : [])];
    this.workspace = new Workspace(options, AbortSignal.any(signals));
    this.run = this.workspace.newRun(block, options);
    this.parents = parents;
    this.options = options;
    this.complete = parents.every(({ complete }) => complete) && !options.isHead;
  }

  /** Settles it without running the block. */
  halt(status: SampledBlock['status'], message?: string, property?: string, offset?: number): this {
    this.status = status;
    this.complete = false;
    if (message !== undefined)
      this.run.report.problems.push({ severity: 'error', message, property, offset });
    return this;
  }

  async workOut(): Promise<this> {
    try {
      await this.keep(await this.start());
    } catch (error) {
      const own = error instanceof BlockError && error.run === this.run ? error : undefined;
      this.halt('failed', (error as Error).message, own?.property, own?.offset);
    }
    if (this.output && 'kept' in this.output && !this.isCounted)
      this.run.report.rowsOut = rowCount(this.output);
    // An archive or a workbook may go on reading from what its block has open.
    if (this.output?.kind !== 'archive' && this.output?.kind !== 'workbook') await this.workspace.dispose();
    return this;
  }

  /** A loader is not run: it shows what it would write. */
  passOn(): this {
    this.output = this.parents[0]?.output;
    this.isHead = this.parents[0]?.isHead ?? false;
    if (this.output && 'kept' in this.output) this.run.report.rowsIn = rowCount(this.output);
    return this;
  }

  async discard(): Promise<void> {
    this.unwanted.abort();
    await this.workspace.dispose();
  }

  /** The output afresh, as the input of a block that runs in `workspace`. */
  async open(workspace: Workspace): Promise<Piped> {
    const { file, block } = this.run;
    const output = this.output!;
    if ('kept' in output) return { value: replay(output), file };
    if (output.kind !== 'file') return { value: output, file };
    return this.startIn(workspace, workspace.newRun(block, this.options));
  }

  protected start(): Promise<Piped> {
    return this.startIn(this.workspace, this.run);
  }

  /** Fills the sample, and tells whether that was all. */
  protected fill(sample: Sample, value: RowsValue): Promise<boolean> {
    const fromSamples =
      this.parents.length > 0 && this.parents.every(({ output }) => output && 'kept' in output);
    return fill(sample, value, fromSamples ? undefined : budgetFor(this.fileBytes));
  }

  private get fileBytes(): number | undefined {
    return (this.output?.kind === 'file' ? this.output.size : undefined) ?? this.parents[0]?.fileBytes;
  }

  private async keep({ value }: Piped): Promise<void> {
    if (!isStream(value)) {
      this.output = value;
    } else if (value.kind === 'file') {
      const { batches, ...facts } = value;
      let head: Uint8Array = new Uint8Array();
      for await (head of batches) if (head.length > 0) break;
      this.output = { ...facts, head };
      this.run.report.bytesOut = facts.size;
    } else {
      this.output = emptySample(value);
      const whole = await this.fill(this.output, value);
      this.complete &&= whole;
    }
  }

  private async startIn(workspace: Workspace, run: BlockRun): Promise<Piped> {
    const { parents } = this;
    const inputs: Piped[] = [];
    let inputIsSample = parents.some(({ complete }) => !complete);
    for (const parent of parents) {
      const { output } = parent;
      const share =
        parents.length > 1 &&
        output &&
        'kept' in output &&
        firstBatches(output, SHARED_ROWS / parents.length);
      const piped = await parent.open(workspace);
      inputs.push(share ? { ...piped, value: replay(share) } : piped);
      if (share) inputIsSample = true;
    }
    if (inputIsSample) this.complete = false;
    return workspace.start(run, inputs, inputIsSample, this.options.onBusy);
  }
}
