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
import { Step } from './step.ts';

/** Steps of this many plans are kept, so that undo and a look at another pipeline cost nothing. */
const PLANS_KEPT = 3;

const RUNAWAY =
  'This block did not finish on the sample, so its preview was given up. The likely cause is a regular ' +
  'expression with one repetition inside another, such as /(a+)+$/.';

export interface StepSurroundings {
  workingDirectory: string;
  /** The places whose network shares may be read. */
  allowed: string[];
  registry: BlockRegistry;
  /** Changes when `registry` does. */
  registryKey: string;
  /** By `downloadKey`. */
  fetched: Record<string, FetchedCopy>;
  /** Keys of steps that have jammed a thread before. */
  runaways: string[];
  /** No further step is begun once this is aborted. */
  signal?: AbortSignal;
  /** Hears the key of the step that is about to work, or nothing before other work. */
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

/** Knows each step by all that decides its result, so after an edit only the blocks from there on run. */
export class StepCache {
  private readonly steps = new Map<string, { step: Step; done: Promise<Step> }>();
  private readonly keysInUse = new Set<string[]>();
  private recentKeys: string[][] = [];

  async stepsOf(plan: PipelinePlan, surroundings: StepSurroundings): Promise<Map<PlannedBlock, Step>> {
    const keys = new Map<PlannedBlock, string>();
    const sources = new Map<PlannedBlock, SourceState>();
    for (const block of plan.blocks) {
      const source = await sourceState(block, surroundings);
      sources.set(block, source);
      const before = block.source
        ? keys.get(block.source)
        : [surroundings.workingDirectory, surroundings.registryKey];
      const facts = JSON.stringify([before, block.type, block.fingerprint, block.obstacle, source]);
      keys.set(block, createHash('sha1').update(facts).digest('base64'));
    }
    surroundings.signal?.throwIfAborted();
    const inUse = [...keys.values()];
    // Work for an overtaken text is kept only as long as it is recent.
    surroundings.signal?.addEventListener('abort', () => this.keysInUse.delete(inUse));
    this.keysInUse.add(inUse);
    this.keepOnlyRecent(inUse);
    return this.workOut(keys, sources, surroundings).finally(() => this.keysInUse.delete(inUse));
  }

  private async workOut(
    keys: Map<PlannedBlock, string>,
    sources: Map<PlannedBlock, SourceState>,
    surroundings: StepSurroundings,
  ): Promise<Map<PlannedBlock, Step>> {
    const steps = new Map<PlannedBlock, Step>();
    for (const [block, key] of keys) {
      surroundings.signal?.throwIfAborted();
      if (!this.steps.has(key)) {
        const parent = block.source && steps.get(block.source);
        const step = newStep(block, parent, key, surroundings);
        const source = sources.get(block)!;
        const refusal = surroundings.runaways.includes(key) ? RUNAWAY : source.refusal;
        step.share = source.share;
        this.steps.set(key, { step, done: settle(step, block, parent, refusal, surroundings) });
      }
      steps.set(block, await this.steps.get(key)!.done);
    }
    return steps;
  }

  private keepOnlyRecent(keys: string[]): void {
    const others = this.recentKeys.filter((known) => known.join() !== keys.join());
    this.recentKeys = [keys, ...others].slice(0, PLANS_KEPT);
    const wanted = new Set([...this.recentKeys, ...this.keysInUse].flat());
    for (const [key, { step }] of this.steps) {
      if (wanted.has(key)) continue;
      this.steps.delete(key);
      void step.discard();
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
  { workingDirectory, allowed, fetched, onInputFile }: StepSurroundings,
): Promise<SourceState> {
  for (const written of possiblePaths(block)) {
    const share = foreignShare(resolve(workingDirectory, written), allowed);
    if (share) return { share };
  }
  const download = downloadOf(block);
  if (download) return { stamp: fetched[downloadKey(download)] };
  if (block.obstacle || block.output === 'None') return {};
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

function newStep(
  block: PlannedBlock,
  parent: Step | undefined,
  key: string,
  surroundings: StepSurroundings,
): Step {
  const { workingDirectory, onTemporaryFile, onBusy } = surroundings;
  const copy = copyOf(block, surroundings);
  // The one block that a preview must not run as it is: it reads the copy that the user had fetched.
  const run = async (_input: undefined, context: BlockContext): Promise<FileValue> => {
    if (!copy?.file) throw context.error(copy?.failure ?? 'It has not been fetched.', 'url');
    return downloadedFile(copy.file, copy.file.path, context);
  };
  return new Step(block, parent, {
    workingDirectory,
    registry: downloadOf(block)
      ? { [block.type]: async () => ({ default: { run } }) }
      : surroundings.registry,
    isHead: copy?.file?.complete === false,
    onTemporaryFile,
    onBusy: onBusy && (() => onBusy(key)),
  });
}

function copyOf(block: PlannedBlock, { fetched }: StepSurroundings): FetchedCopy | undefined {
  const download = downloadOf(block);
  return download && fetched[downloadKey(download)];
}

async function settle(
  step: Step,
  block: PlannedBlock,
  parent: Step | undefined,
  refusal: string | undefined,
  surroundings: StepSurroundings,
): Promise<Step> {
  const { obstacle } = block;
  const isFed = !parent || parent.status === 'ready';
  if (block.output === 'None' && block.input !== 'None' && isFed) step.passOn();
  if (obstacle) {
    const { complete } = step;
    step.halt(obstacle.needsSetup ? 'needs-setup' : 'failed', obstacle.message, obstacle.property);
    step.complete = complete && step.output !== undefined;
    return step;
  }
  if (!isFed) return step.halt('blocked');
  if (refusal) return step.halt('failed', refusal);
  if (block.output === 'None') return step;
  if (step.share || (downloadOf(block) && !copyOf(block, surroundings))) return step.halt('needs-fetch');
  return step.workOut();
}
