import type { Discardable, Job } from './job.ts';
import type { Needs } from './needs.ts';
import { FinalResult } from './results.ts';
import type { CachedTable, TableRoom } from './cached-table.ts';
import type { WholeRead } from './whole-read.ts';

interface Entry {
  kind: 'results' | 'inputs';
  key: string;
  job: Job;
  /** The keys of the blocks that wait for it. */
  askers: Set<string>;
  cached: () => CachedTable | undefined;
  read?: WholeRead;
}

const canBeRestarted = ({ state, result }: Job): boolean =>
  state === 'stopped' || state === 'failed' || (result instanceof FinalResult && result.isWorthRetrying);

/** Keeps the jobs of previews: stops those that nobody waits for, and bounds what the finished ones hold on disk. */
export class BackgroundWork {
  readonly tables = new Set<CachedTable>();
  private readonly entries = new Map<string, Entry>();
  private readonly stopped = new Set<string>();
  private readonly restarted = new Set<string>();
  private needs: Needs = { results: new Set(), inputs: new Set(), useful: new Set() };

  get isBusy(): boolean {
    return this.entries.values().some(({ job }) => job.state === 'running');
  }

  /** The reads that have come to an end, good or bad. */
  get reads(): WholeRead[] {
    const ended = [...this.entries.values()].filter(
      ({ job }) => job.state === 'done' || job.state === 'failed',
    );
    return ended.flatMap(({ read }) => read ?? []);
  }

  find<Result extends Discardable>(id: string): Job<Result> | undefined {
    return this.entries.get(id)?.job as Job<Result> | undefined;
  }

  /** The job of that id, which is begun if need be. None if it is not there and the asker has been stopped. */
  jobFor<Result extends Discardable>(
    asker: string,
    id: string,
    begin: () => Omit<Entry, 'askers' | 'job'> & { job: Job<Result> },
  ): Job<Result> | undefined {
    if (!this.entries.has(id) && !this.stopped.has(asker))
      this.entries.set(id, { ...begin(), askers: new Set() } as Entry);
    this.entries.get(id)?.askers.add(asker);
    return this.find(id);
  }

  isStopped(asker: string): boolean {
    return this.stopped.has(asker);
  }

  wasRestarted(asker: string): boolean {
    return this.restarted.has(asker);
  }

  stop(asker: string): void {
    this.stopped.add(asker);
    for (const { job, askers } of this.entries.values()) if (askers.has(asker)) job.stop();
  }

  restart(asker: string): void {
    this.stopped.delete(asker);
    this.restarted.add(asker);
    this.drop(({ job, askers }) => askers.has(asker) && canBeRestarted(job));
  }

  keepOnly(needs: Needs): void {
    this.needs = needs;
    this.drop(({ kind, key, job }) => !(job.state === 'running' ? needs[kind] : needs.useful).has(key));
    for (const keys of [this.stopped, this.restarted])
      for (const key of keys) if (!needs.useful.has(key)) keys.delete(key);
  }

  roomOf(bytesAllowed: number, onTemporaryFile: TableRoom['onTemporaryFile']): TableRoom {
    const isFull = (): boolean =>
      this.tables.values().reduce((sum, { bytes }) => sum + bytes, 0) > bytesAllowed;
    const keepWithinLimit = (): void => {
      this.drop(({ kind, key, cached }) => !this.needs[kind].has(key) && cached()?.readers === 0 && isFull());
      if (!isFull()) return;
      const limit = `${(bytesAllowed / 1e9).toLocaleString('en')} GB`;
      throw new Error(
        `These tables need more than the ${limit} of disk that previews may use. Run has no such limit.`,
      );
    };
    return { tables: this.tables, keepWithinLimit, onTemporaryFile };
  }

  private drop(isUnwanted: (entry: Entry) => boolean): void {
    for (const [id, entry] of this.entries) {
      if (!isUnwanted(entry)) continue;
      this.entries.delete(id);
      const cached = entry.cached();
      if (cached) this.tables.delete(cached);
      entry.job.discard();
    }
  }
}
