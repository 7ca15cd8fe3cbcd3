import { setImmediate as turn } from 'node:timers/promises';
import { BlockError, BlockRun, type Environment } from '../execution/block-run.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import { TemporaryFiles, type Leftover } from '../io/files/temporary-files.ts';
import {
  isStream,
  type ArchiveValue,
  type FileValue,
  type PipeValue,
  type WorkbookValue,
} from '../values.ts';
import type { BlockPreviewSummary } from './preview.ts';
import { budgetFor, emptySample, fill, replay, rowCount, type Sample } from './sample.ts';

/** A file is not kept but opened again, since the next block may need all of it. */
export type FileHead = Omit<FileValue, 'batches'> & { head: Uint8Array };
export type SampledOutput = FileHead | ArchiveValue | WorkbookValue | Sample;

export interface SampledBlockOptions extends Pick<Environment, 'workingDirectory' | 'registry'> {
  /** The block's own source is only the head of a download. */
  isHead?: boolean;
  onTemporaryFile?: (leftover: Leftover) => void;
  /** Called just before the block is handed something to work on. */
  onBusy?: () => void;
}

/** One block, worked out on the sample that the block before it gave. */
export class SampledBlock {
  status: BlockPreviewSummary['status'] = 'ready';
  complete: boolean;
  output?: SampledOutput;
  /** The network share that it waits to be allowed. */
  share?: string;
  readonly run: BlockRun;
  private readonly parent: SampledBlock | undefined;
  private readonly options: SampledBlockOptions;
  private readonly environment: Environment;
  private readonly unwanted = new AbortController();
  private readonly reopened: BlockRun[] = [];

  constructor(block: PlannedBlock, parent: SampledBlock | undefined, options: SampledBlockOptions) {
    const { workingDirectory, registry, onTemporaryFile } = options;
    const temporaryFiles = new TemporaryFiles(onTemporaryFile);
    this.environment = { pipeline: '', workingDirectory, registry, temporaryFiles, preview: true };
    // It outlives the text that it was made for, so its problems get their lines when they are shown.
    this.run = new BlockRun({ ...block, locationOf: (property) => ({ property }) }, this.environment);
    this.parent = parent;
    this.options = options;
    this.complete = (parent?.complete ?? true) && !options.isHead;
  }

  /** Settles it without running the block. */
  halt(status: SampledBlock['status'], message?: string, property?: string): this {
    this.status = status;
    this.complete = false;
    if (message !== undefined) this.run.report.problems.push({ severity: 'error', message, property });
    return this;
  }

  async workOut(): Promise<this> {
    try {
      await this.keep(await this.start(this.run, this));
    } catch (error) {
      const property = error instanceof BlockError && error.run === this.run ? error.property : undefined;
      this.halt('failed', (error as Error).message, property);
    }
    if (this.output && 'kept' in this.output) this.run.report.rowsOut = rowCount(this.output);
    // An archive or a workbook may go on reading from what its block has open.
    if (this.output?.kind !== 'archive' && this.output?.kind !== 'workbook') await this.dispose();
    return this;
  }

  /** A loader is not run: it shows what it would write. */
  passOn(): this {
    this.output = this.parent?.output;
    if (this.output && 'kept' in this.output) this.run.report.rowsIn = rowCount(this.output);
    return this;
  }

  async discard(): Promise<void> {
    this.unwanted.abort();
    await this.dispose();
  }

  private async dispose(): Promise<void> {
    for (const run of [this.run, ...this.reopened.splice(0)]) await run.dispose();
    this.environment.temporaryFiles.removeAll();
  }

  private get fileBytes(): number | undefined {
    return (this.output?.kind === 'file' ? this.output.size : undefined) ?? this.parent?.fileBytes;
  }

  private async keep(value: PipeValue): Promise<void> {
    if (!isStream(value)) {
      this.output = value;
    } else if (value.kind === 'file') {
      const { batches, ...facts } = value;
      let head: Uint8Array = new Uint8Array();
      for await (head of batches) if (head.length > 0) break;
      this.output = { ...facts, head };
      this.run.report.bytesOut = facts.size;
    } else {
      const fromSample = this.parent?.output !== undefined && 'kept' in this.parent.output;
      this.output = emptySample(value);
      const whole = await fill(this.output, value, fromSample ? undefined : budgetFor(this.fileBytes));
      this.complete &&= whole;
    }
  }

  /** Starts a run of this block, for the use of `owner`. */
  private async start(run: BlockRun, owner: SampledBlock): Promise<PipeValue> {
    const input = await this.parent?.open(owner);
    const options = { signal: owner.unwanted.signal, inputIsSample: this.parent?.complete === false };
    return (await run.start(
      input ? [{ value: watched(input, this.options.onBusy) }] : [],
      options,
    )) as PipeValue;
  }

  /** The output afresh, as the input of a block that `owner` runs. */
  async open(owner: SampledBlock): Promise<PipeValue> {
    const output = this.output!;
    if ('kept' in output) return replay(output);
    if (output.kind !== 'file') return output;
    const run = new BlockRun(this.run.block, {
      ...this.environment,
      temporaryFiles: owner.environment.temporaryFiles,
    });
    owner.reopened.push(run);
    return this.start(run, owner);
  }
}

/** Lets the thread answer between batches, so that only a block that is stuck keeps it silent. */
function watched(value: PipeValue, onBusy: (() => void) | undefined): PipeValue {
  if (!isStream(value) || !onBusy) return value;
  async function* batches(source: AsyncIterable<unknown>): AsyncGenerator {
    for await (const batch of source) {
      await turn();
      onBusy!();
      yield batch;
    }
    onBusy!();
  }
  return { ...value, batches: batches(value.batches) } as PipeValue;
}
