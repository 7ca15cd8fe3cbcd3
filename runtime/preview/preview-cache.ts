import { hash } from 'node:crypto';
import type { BlockRegistry } from '../blocks/registry.ts';
import type { BlockContext } from '../executor.ts';
import { downloadedFile } from '../io/http/downloaded-file.ts';
import type { PipelinePlan, PlannedBlock } from '../plan/plan.ts';
import type { FileValue } from '../values.ts';
import { downloadKey, downloadOf, type FetchedCopy } from './downloads.ts';
import type { PreviewedBlocks } from './previewed-block.ts';
import { SampledBlock, type SampledBlockOptions } from './sampled-block.ts';
import { sourceState, type SourceOptions, type SourceState } from './source-state.ts';
import type { BackgroundWork } from './whole/background-work.ts';
import { needsOf, seesWholeTable, type Keys } from './whole/needs.ts';
import type { WholeLimits } from './whole/whole-limits.ts';
import { WholeTables, type Fed } from './whole/whole-tables.ts';
import type { WorkspaceOptions } from './workspace.ts';

/** Samples of this many plans are kept, so that undo and a look at another pipeline cost nothing. */
const PLANS_KEPT = 3;

const RUNAWAY =
  'This block got stuck, so its preview was given up. The likely cause is a regular ' +
  'expression with one repetition inside another, such as /(a+)+$/.';

const HEAD_ONLY = 'A preview fetches only the start of so large a download. Only Run gives the final result.';

export interface SamplingOptions extends SourceOptions, WorkspaceOptions {
  registry: BlockRegistry;
  /** Changes when `registry` does. */
  registryKey: string;
  /** Keys of blocks that have jammed a thread before. */
  runaways: string[];
  /** No further block is begun once this is aborted. */
  signal?: AbortSignal;
  /** Hears the key of the block that is about to work, or nothing before other work. */
  onBusy?: (key?: string) => void;
}

/** Knows each block by all that decides its result, so after an edit only the blocks from there on run. */
export class PreviewCache {
  readonly background: BackgroundWork;
  /** By sample key. */
  private readonly samples = new Map<
    string,
    { key: string; sampled: SampledBlock; done: Promise<unknown> }
  >();
  private readonly wholeTables: WholeTables;
  private readonly inUse = new Set<Keys>();
  private recent: Keys[] = [];

  constructor(limits: WholeLimits) {
    this.wholeTables = new WholeTables(limits);
    this.background = this.wholeTables.background;
  }

  async sample(plan: PipelinePlan, options: SamplingOptions): Promise<PreviewedBlocks> {
    const keys: Keys = new Map();
    const states = new Map<PlannedBlock, SourceState>();
    for (const block of plan.blocks) {
      states.set(block, await sourceState(block, options));
      keys.set(block, keyOf(block, keys, states.get(block)!, options));
    }
    options.signal?.throwIfAborted();
    // Work for an overtaken text is kept only as long as it is recent.
    options.signal?.addEventListener('abort', () => this.inUse.delete(keys));
    this.inUse.add(keys);
    this.keepOnlyRecent(keys);
    return this.workOut(keys, states, options).finally(() => this.inUse.delete(keys));
  }

  private async workOut(
    keys: Keys,
    states: Map<PlannedBlock, SourceState>,
    options: SamplingOptions,
  ): Promise<PreviewedBlocks> {
    const previewed: PreviewedBlocks = new Map();
    let asked: number | undefined;
    for (const [block, key] of keys) {
      options.signal?.throwIfAborted();
      const sources = block.sources.map((source) => previewed.get(source.block)!);
      const setting = settingOf(block, key, options);
      const fed: Fed = {
        block,
        sources,
        key,
        sampleKey: hashOf([key, sources.map(({ sampleKey }) => sampleKey)]),
        partial: sources.some(({ partial }) => partial),
        work: sources.find(({ partial, sampled, work }) => work && (partial || sampled.status !== 'ready'))
          ?.work,
        shortfall: setting.isHead ? HEAD_ONLY : sources.find(({ shortfall }) => shortfall)?.shortfall,
        cached: this.wholeTables.cachedRowsOf(key),
      };
      const state = { ...states.get(block)!, ...(options.runaways.includes(key) && { refusal: RUNAWAY }) };
      const isFed = sources.every(({ sampled }) => sampled.status === 'ready');
      if (seesWholeTable(block) && isFed && !block.planProblem && !state.refusal && !state.share) {
        asked ??= performance.now();
        previewed.set(block, await this.wholeTables.preview(fed, setting, asked, options.signal));
        continue;
      }
      const sampled = await this.sampleOf(fed, state, setting, options);
      options.signal?.throwIfAborted();
      // So that its form can ask about them, and its result comes soon once it is set up.
      const reading = seesWholeTable(block) ? this.wholeTables.readInputs(fed, setting) : undefined;
      previewed.set(block, { ...fed, sampled, work: reading ?? fed.work });
    }
    const wholeRuns = new Map(
      this.background.reads
        .flatMap(({ runs }) => [...runs])
        .filter(([, { report }]) => report.status === 'done' || report.status === 'failed'),
    );
    for (const block of previewed.values()) block.wholeRun = wholeRuns.get(block.key);
    return previewed;
  }

  private async sampleOf(
    { block, sources, key, sampleKey }: Fed,
    { refusal, share }: SourceState,
    setting: SampledBlockOptions,
    options: SamplingOptions,
  ): Promise<SampledBlock> {
    if (!this.samples.has(sampleKey)) {
      const parents = sources.map(({ sampled }) => sampled);
      const sampled = new SampledBlock(block, parents, setting);
      sampled.share = share;
      this.samples.set(sampleKey, { key, sampled, done: settle(sampled, block, parents, refusal, options) });
    }
    const { sampled, done } = this.samples.get(sampleKey)!;
    await done;
    return sampled;
  }

  private keepOnlyRecent(keys: Keys): void {
    const listed = (known: Keys): string => [...known.values()].join();
    this.recent = [keys, ...this.recent.filter((known) => listed(known) !== listed(keys))].slice(
      0,
      PLANS_KEPT,
    );
    const kept = [...this.recent, ...this.inUse];
    const wanted = new Set(kept.flatMap((known) => [...known.values()]));
    for (const [sampleKey, { key, sampled }] of this.samples) {
      if (wanted.has(key)) continue;
      this.samples.delete(sampleKey);
      void sampled.discard();
    }
    this.background.keepOnly(needsOf([...this.inUse], kept));
  }
}

const hashOf = (facts: unknown): string => hash('sha1', JSON.stringify(facts), 'base64');

function keyOf(block: PlannedBlock, keys: Keys, state: SourceState, options: SamplingOptions): string {
  const { sources, description, fingerprint, planProblem } = block;
  // Most blocks cannot tell what the one before them is called, and need not run again when that is renamed.
  const knowsNames = description.severalInputs || !description.isLibrary;
  const before = sources.map(({ input, name, block: source }) => [
    input,
    knowsNames && name,
    keys.get(source),
  ]);
  return hashOf([
    sources.length > 0 ? before : [options.workingDirectory, options.registryKey],
    description.isLibrary,
    fingerprint,
    planProblem,
    state,
  ]);
}

function settingOf(block: PlannedBlock, key: string, options: SamplingOptions): SampledBlockOptions {
  const { workingDirectory, startEngine, onTemporaryFile, onBusy } = options;
  const copy = copyOf(block, options);
  // The one block that a preview must not run as it is: it reads the copy that the user had fetched.
  const run = async (_input: undefined, context: BlockContext): Promise<FileValue> => {
    if (!copy?.file) throw context.error(copy?.failure ?? 'It has not been fetched.', 'url');
    return downloadedFile(copy.file, copy.file.path, context);
  };
  return {
    workingDirectory,
    registry: downloadOf(block)
      ? { library: { [block.type]: async () => ({ default: { run } }) }, extensions: {} }
      : options.registry,
    isHead: copy?.file?.complete === false,
    startEngine,
    onTemporaryFile,
    onBusy: onBusy && (() => onBusy(key)),
  };
}

function copyOf(block: PlannedBlock, { fetched }: SamplingOptions): FetchedCopy | undefined {
  const download = downloadOf(block);
  return download && fetched[downloadKey(download)];
}

async function settle(
  sampled: SampledBlock,
  block: PlannedBlock,
  parents: SampledBlock[],
  refusal: string | undefined,
  options: SamplingOptions,
): Promise<SampledBlock> {
  const { planProblem } = block;
  const isFed = parents.every(({ status }) => status === 'ready');
  if (block.output === 'None' && block.input !== 'None' && isFed) sampled.passOn();
  if (planProblem) {
    const { complete } = sampled;
    sampled.halt(
      planProblem.needsSetup ? 'needs-setup' : 'failed',
      planProblem.message,
      planProblem.property,
    );
    sampled.complete = complete && sampled.output !== undefined;
    return sampled;
  }
  if (!isFed) return sampled.halt('blocked');
  if (refusal) return sampled.halt('failed', refusal);
  if (block.output === 'None') return sampled;
  if (sampled.share || (downloadOf(block) && !copyOf(block, options))) return sampled.halt('needs-fetch');
  return sampled.workOut();
}
