import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { BlockRegistry } from '../blocks/registry.ts';
import type { BlockContext } from '../executor.ts';
import { foreignShare } from '../io/files/network-shares.ts';
import { downloadedFile } from '../io/http/downloaded-file.ts';
import { readsOf, serverOf } from '../plan/block-effects.ts';
import type { PipelinePlan, PlannedBlock } from '../plan/plan.ts';
import type { Leftover } from '../io/files/temporary-files.ts';
import type { FileValue } from '../values.ts';
import { downloadKey, downloadOf, type FetchedCopy } from './downloads.ts';
import { fileStamp, folderStamp } from './stamps.ts';
import { SampledBlock } from './sampled-block.ts';

/** Samples of this many plans are kept, so that undo and a look at another pipeline cost nothing. */
const PLANS_KEPT = 3;

const RUNAWAY =
  'This block did not finish on the sample, so its preview was given up. The likely cause is a regular ' +
  'expression with one repetition inside another, such as /(a+)+$/.';

export interface SamplingOptions {
  workingDirectory: string;
  /** The places whose network shares may be read. */
  allowed: string[];
  registry: BlockRegistry;
  /** Changes when `registry` does. */
  registryKey: string;
  /** By `downloadKey`. */
  fetched: Record<string, FetchedCopy>;
  /** Keys of blocks that have jammed a thread before. */
  runaways: string[];
  /** No further block is begun once this is aborted. */
  signal?: AbortSignal;
  /** Hears the key of the block that is about to work, or nothing before other work. */
  onBusy?: (key?: string) => void;
  onTemporaryFile?: (leftover: Leftover) => void;
  /** Hears of each local file that the preview depends on. */
  onInputFile?: (path: string) => void;
}

interface SourceState {
  /** What tells that a block's file or download has changed. */
  stamp?: unknown;
  refusal?: string;
  /** The network share that it would contact unasked. */
  share?: string;
}

/** Knows each block by all that decides its result, so after an edit only the blocks from there on run. */
export class PreviewCache {
  private readonly sampledBlocks = new Map<string, { sampled: SampledBlock; done: Promise<SampledBlock> }>();
  private readonly keysInUse = new Set<string[]>();
  private recentKeys: string[][] = [];

  async sample(plan: PipelinePlan, options: SamplingOptions): Promise<Map<PlannedBlock, SampledBlock>> {
    const keys = new Map<PlannedBlock, string>();
    const sources = new Map<PlannedBlock, SourceState>();
    for (const block of plan.blocks) {
      const source = await sourceState(block, options);
      sources.set(block, source);
      const before = block.sources[0]
        ? keys.get(block.sources[0].block)
        : [options.workingDirectory, options.registryKey];
      const facts = JSON.stringify([
        before,
        block.description.isLibrary,
        block.fingerprint,
        block.planProblem,
        source,
      ]);
      keys.set(block, createHash('sha1').update(facts).digest('base64'));
    }
    options.signal?.throwIfAborted();
    const inUse = [...keys.values()];
    // Work for an overtaken text is kept only as long as it is recent.
    options.signal?.addEventListener('abort', () => this.keysInUse.delete(inUse));
    this.keysInUse.add(inUse);
    this.keepOnlyRecent(inUse);
    return this.workOut(keys, sources, options).finally(() => this.keysInUse.delete(inUse));
  }

  private async workOut(
    keys: Map<PlannedBlock, string>,
    sources: Map<PlannedBlock, SourceState>,
    options: SamplingOptions,
  ): Promise<Map<PlannedBlock, SampledBlock>> {
    const sampledBlocks = new Map<PlannedBlock, SampledBlock>();
    for (const [block, key] of keys) {
      options.signal?.throwIfAborted();
      if (!this.sampledBlocks.has(key)) {
        const parent = block.sources[0] && sampledBlocks.get(block.sources[0].block);
        const sampled = newSampledBlock(block, parent, key, options);
        const source = sources.get(block)!;
        const refusal = options.runaways.includes(key) ? RUNAWAY : source.refusal;
        sampled.share = source.share;
        this.sampledBlocks.set(key, { sampled, done: settle(sampled, block, parent, refusal, options) });
      }
      sampledBlocks.set(block, await this.sampledBlocks.get(key)!.done);
    }
    return sampledBlocks;
  }

  private keepOnlyRecent(keys: string[]): void {
    const others = this.recentKeys.filter((known) => known.join() !== keys.join());
    this.recentKeys = [keys, ...others].slice(0, PLANS_KEPT);
    const wanted = new Set([...this.recentKeys, ...this.keysInUse].flat());
    for (const [key, { sampled }] of this.sampledBlocks) {
      if (wanted.has(key)) continue;
      this.sampledBlocks.delete(key);
      void sampled.discard();
    }
  }
}

/** The texts that a preview of the block may open as files. Of an extension's block, that is any. */
function possiblePaths(block: PlannedBlock): string[] {
  const isOpaque = block.output !== 'None' && !block.description.isLibrary;
  const values = isOpaque ? Object.values(block.properties) : readsOf(block).map(({ written }) => written);
  return values.flat().filter((value) => typeof value === 'string');
}

async function sourceState(
  block: PlannedBlock,
  { workingDirectory, allowed, fetched, onInputFile }: SamplingOptions,
): Promise<SourceState> {
  for (const written of possiblePaths(block)) {
    const share = foreignShare(resolve(workingDirectory, written), allowed);
    if (share) return { share };
  }
  const download = downloadOf(block);
  if (download) return { stamp: fetched[downloadKey(download)] };
  if (block.planProblem || block.output === 'None') return {};
  const server = serverOf(block);
  if (server !== undefined) return { refusal: `A preview does not contact ${server}. Only Run does.` };
  const stamps = [];
  for (const { written, isFolder } of readsOf(block)) {
    const path = resolve(workingDirectory, written);
    const stamp = await (isFolder ? folderStamp : fileStamp)(path, onInputFile);
    if (stamp === 'device')
      return { refusal: `"${path}" is a pipe or a device, which a preview would use up. Only Run reads it.` };
    stamps.push(stamp);
  }
  return { stamp: stamps };
}

function newSampledBlock(
  block: PlannedBlock,
  parent: SampledBlock | undefined,
  key: string,
  options: SamplingOptions,
): SampledBlock {
  const { workingDirectory, onTemporaryFile, onBusy } = options;
  const copy = copyOf(block, options);
  // The one block that a preview must not run as it is: it reads the copy that the user had fetched.
  const run = async (_input: undefined, context: BlockContext): Promise<FileValue> => {
    if (!copy?.file) throw context.error(copy?.failure ?? 'It has not been fetched.', 'url');
    return downloadedFile(copy.file, copy.file.path, context);
  };
  return new SampledBlock(block, parent, {
    workingDirectory,
    registry: downloadOf(block)
      ? { library: { [block.type]: async () => ({ default: { run } }) }, extensions: {} }
      : options.registry,
    isHead: copy?.file?.complete === false,
    onTemporaryFile,
    onBusy: onBusy && (() => onBusy(key)),
  });
}

function copyOf(block: PlannedBlock, { fetched }: SamplingOptions): FetchedCopy | undefined {
  const download = downloadOf(block);
  return download && fetched[downloadKey(download)];
}

async function settle(
  sampled: SampledBlock,
  block: PlannedBlock,
  parent: SampledBlock | undefined,
  refusal: string | undefined,
  options: SamplingOptions,
): Promise<SampledBlock> {
  const { planProblem } = block;
  const isFed = !parent || parent.status === 'ready';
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
