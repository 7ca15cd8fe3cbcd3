import type { Piped } from '../../execution/block-run.ts';
import type { PreviewedBlock } from '../previewed-block.ts';
import { fill, rowCount, TableHead, wholeBudget, type RowsValue, type Sample } from '../sample.ts';
import { SampledBlock, type SampledBlockOptions } from '../sampled-block.ts';
import type { PlannedBlock } from '../../plan/plan.ts';
import type { TableValue } from '../../values.ts';
import { watched } from '../workspace.ts';
import { CachedTable, type TableRoom } from './cached-table.ts';
import type { WholeLimits } from './whole-limits.ts';
import { WholeRead } from './whole-read.ts';

/** Works a block that sees a whole table out on samples. Only as much of its result is taken as can be shown. */
export class PartialResult extends SampledBlock {
  constructor(block: PlannedBlock, sources: PreviewedBlock[], options: SampledBlockOptions) {
    super(
      block,
      sources.map(({ sampled }) => sampled),
      options,
    );
  }

  protected override async fill(sample: Sample, value: RowsValue): Promise<boolean> {
    if (sample.kind !== 'table') return fill(sample, value, wholeBudget);
    const head = new TableHead(sample.kept);
    for await (const batch of watched(value as TableValue, this.options.onBusy).batches)
      if (!head.add(batch)) return false;
    return true;
  }
}

/** Works it out on all rows. Its result is counted and cached to its end, and its head is the sample. */
export class FinalResult extends SampledBlock {
  /** All of its rows, where they are more than the head. */
  cached?: CachedTable | undefined;
  /** Why a later block cannot get all of them. */
  shortfall?: string;
  private sources: PreviewedBlock[];
  private readonly room: TableRoom;
  private readonly allowed: { rows: number; bytes: number };

  constructor(
    block: PlannedBlock,
    sources: PreviewedBlock[],
    options: SampledBlockOptions & { room: TableRoom; limits: WholeLimits },
  ) {
    super(block, [], options);
    this.sources = sources;
    this.room = options.room;
    this.allowed = {
      rows: Math.max(options.limits.resultRows, 2 * rowsOf(sources)),
      bytes: Math.max(options.limits.resultBytes, 4 * bytesOf(sources)),
    };
  }

  /** It failed, and no setting is to blame, as with a full disk. */
  get isWorthRetrying(): boolean {
    return this.run.report.problems.some(({ severity, property }) => severity === 'error' && !property);
  }

  override async discard(): Promise<void> {
    await super.discard();
    await this.cached?.discard();
  }

  protected override async start(): Promise<Piped> {
    const inputs: Piped[] = [];
    for (const source of this.sources) inputs.push(await new WholeRead().open(source, this.workspace));
    this.sources = [];
    return this.workspace.start(this.run, inputs, false, this.options.onBusy);
  }

  protected override async fill(sample: Sample, value: RowsValue): Promise<boolean> {
    this.isHead = true;
    if (sample.kind !== 'table') return fill(sample, value, wholeBudget);
    const table = watched(value as TableValue, this.options.onBusy);
    const head = new TableHead(sample.kept);
    let cached: CachedTable | undefined = new CachedTable(table, this.run.file, this.room);
    let [rows, isAllKept] = [0, true];
    try {
      for await (const batch of table.batches) {
        if (batch.lines.length === 0) continue;
        if (rows >= this.allowed.rows || (cached?.bytes ?? 0) >= this.allowed.bytes) return this.cutAt(rows);
        rows += batch.lines.length;
        isAllKept &&= head.add(batch);
        // Without room for all of it, the result can still be shown.
        await cached?.add(batch).catch(async ({ message }: Error) => {
          this.shortfall = message;
          await cached?.discard();
          cached = undefined;
        });
      }
      this.isCounted = true;
      if (isAllKept) this.shortfall = undefined;
      else [this.cached, cached] = [cached, undefined];
      return isAllKept;
    } finally {
      await cached?.discard();
    }
  }

  private cutAt(rows: number): false {
    const amount = `${rows.toLocaleString('en')} rows`;
    this.run.warn(
      `The result is far larger than its input, so the preview was cut after ${amount}. Run has no such limit.`,
    );
    this.shortfall = `A result before this block was cut after ${amount}. Only Run gives the final one.`;
    return false;
  }
}

export const bytesOf = (blocks: PreviewedBlock[]): number =>
  blocks.reduce((sum, { cached }) => sum + (cached?.bytes ?? 0), 0);

/** Of blocks whose rows are all at hand. For any other, those of the sample. */
function rowsOf(blocks: PreviewedBlock[]): number {
  const count = ({ cached, sampled: { output } }: PreviewedBlock): number =>
    cached?.rows ?? (output && 'kept' in output ? rowCount(output) : 0);
  return blocks.reduce((sum, block) => sum + count(block), 0);
}
