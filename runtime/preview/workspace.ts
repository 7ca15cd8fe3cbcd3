import { setImmediate as turn } from 'node:timers/promises';
import { Engine } from '../engine/engine.ts';
import type { StartEngine } from '../engine/protocol.ts';
import { BlockRun, type Environment, type Piped } from '../execution/block-run.ts';
import { TemporaryFiles, type Leftover } from '../io/files/temporary-files.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import { isStream, type PipeValue } from '../values.ts';

export interface WorkspaceOptions {
  startEngine: StartEngine;
  onTemporaryFile?: (leftover: Leftover) => void;
}

/** Where a block runs in a preview. */
export interface BlockSetting extends Pick<Environment, 'workingDirectory' | 'registry'> {
  /** Called just before the block is handed something to work on. */
  onBusy?: () => void;
}

/** Owns all that one piece of a preview's work opens: blocks at work, their temporary files, and an engine. */
export class Workspace {
  readonly signal: AbortSignal;
  readonly engine: Engine;
  private readonly temporaryFiles: TemporaryFiles;
  private readonly cleanUps: (() => void | Promise<void>)[] = [];

  constructor({ startEngine, onTemporaryFile }: WorkspaceOptions, signal: AbortSignal) {
    this.signal = signal;
    this.temporaryFiles = new TemporaryFiles(onTemporaryFile);
    this.engine = new Engine(startEngine, this.temporaryFiles);
  }

  newRun(block: PlannedBlock, { workingDirectory, registry }: BlockSetting): BlockRun {
    const { temporaryFiles, engine } = this;
    // It outlives the text that it was made for, so its problems get their lines when they are shown.
    const run = new BlockRun(
      { ...block, locationOf: (property) => ({ property }) },
      { pipeline: '', workingDirectory, registry, temporaryFiles, engine, preview: true, namesFiles: true },
    );
    this.defer(() => run.dispose());
    return run;
  }

  async start(run: BlockRun, inputs: Piped[], inputIsSample: boolean, onBusy?: () => void): Promise<Piped> {
    const piped = inputs.map(({ value, file }) => ({ value: watched(value, onBusy), file }));
    const value = (await run.start(piped, { signal: this.signal, inputIsSample })) as PipeValue;
    return { value, file: run.file };
  }

  defer(cleanUp: () => void | Promise<void>): void {
    this.cleanUps.push(cleanUp);
  }

  async dispose(): Promise<void> {
    for (const cleanUp of this.cleanUps.splice(0)) await cleanUp();
    await this.engine.close();
    this.temporaryFiles.removeAll();
  }
}

/** Lets the thread answer between batches, so that only a block that is stuck keeps it silent. */
export function watched<Value extends PipeValue>(value: Value, onBusy: (() => void) | undefined): Value {
  if (!isStream(value)) return value;
  async function* batches(source: AsyncIterable<unknown>): AsyncGenerator {
    for await (const batch of source) {
      await turn();
      onBusy?.();
      yield batch;
    }
    onBusy?.();
  }
  return { ...value, batches: batches(value.batches) };
}
