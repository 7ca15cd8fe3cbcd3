import { BlockError, type BlockRun, type Piped } from '../../execution/block-run.ts';
import type { FileValue, TableValue } from '../../values.ts';
import type { PreviewedBlock } from '../previewed-block.ts';
import { Workspace } from '../workspace.ts';
import type { JobProgress } from './job.ts';
import { CachedTable, type TableRoom } from './cached-table.ts';

/** Gets all rows of a block, by running it and those before it from the nearest ones whose rows are at hand. */
export class WholeRead {
  /** Those that it had to run, by their keys. */
  readonly runs = new Map<string, BlockRun>();
  private readonly sources: { done: number; size: number | undefined }[] = [];

  /** From 0 to 1, if the sizes of all of its sources are known. */
  private get progress(): number | undefined {
    const shares = this.sources.map(({ done, size }) => (size ? Math.min(1, done / size) : NaN));
    const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
    return Number.isNaN(mean) ? undefined : mean;
  }

  /** Each input has a stream of its own, so a block may read them in any order. */
  async open({ block, sources, key, sampled, cached }: PreviewedBlock, workspace: Workspace): Promise<Piped> {
    if (cached) return this.measured(cached.open(workspace), cached.rows);
    if (sampled.complete) {
      const piped = await sampled.open(workspace);
      return piped.value.kind === 'file' ? this.measured(piped, piped.value.size) : piped;
    }
    const inputs: Piped[] = [];
    for (const source of sources) inputs.push(await this.open(source, workspace));
    const run = workspace.newRun(block, sampled.options);
    this.runs.set(key, run);
    return workspace.start(run, inputs, false, sampled.options.onBusy);
  }

  /** For a block that gives a table. */
  async cache(
    source: PreviewedBlock,
    room: TableRoom,
    signal: AbortSignal,
    progress: JobProgress,
  ): Promise<CachedTable> {
    const workspace = new Workspace(source.sampled.options, signal);
    let cached: CachedTable | undefined;
    try {
      const { value, file } = await this.open(source, workspace);
      cached = new CachedTable(value as TableValue, file, room);
      for await (const batch of (value as TableValue).batches) {
        await cached.add(batch);
        Object.assign(progress, { rows: cached.rows, progress: this.progress });
      }
      return cached;
    } catch (error) {
      if (error instanceof BlockError) error.run.fail(error);
      await cached?.discard();
      throw error;
    } finally {
      await workspace.dispose();
    }
  }

  private measured({ value, file }: Piped, size: number | undefined): Piped {
    const source = { done: 0, size };
    this.sources.push(source);
    async function* batches(): AsyncGenerator {
      for await (const batch of (value as FileValue | TableValue).batches) {
        source.done += 'lines' in batch ? batch.lines.length : batch.length;
        yield batch;
      }
    }
    return { value: { ...value, batches: batches() } as Piped['value'], file };
  }
}
