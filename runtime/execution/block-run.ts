import { createWriteStream } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { BlockRegistry } from '../blocks/registry.ts';
import type { Engine } from '../engine/engine.ts';
import type { BlockExecutor, BlockInput, EngineContext, PendingLoad, Reason } from '../executor.ts';
import { fileFailure } from '../io/files/file-failure.ts';
import { Spool } from '../io/files/spool.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import { countedInputs, withNext } from './counted-streams.ts';
import { cellText, RejectedRows } from './rejected-rows.ts';
import type { BlockReport, RejectedRow, Risk, RunProblem } from '../report.ts';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';
import { isStream, type FileValue, type PipeValue, type StreamValue } from '../values.ts';
import { newFile, sharedFile } from './row-files.ts';

/** What the blocks of one pipeline share. */
export interface Environment {
  pipeline: string;
  workingDirectory: string;
  registry: BlockRegistry;
  temporaryFiles: TemporaryFiles;
  preview: boolean;
  /** Without one, a block that sees a whole table fails. */
  engine?: Engine;
  /** Rows that are set aside say which file they are from. */
  namesFiles?: boolean;
  /** Hears of every row that is set aside, with the names of its cells. */
  onRejected?: (row: RejectedRow, columns: string[]) => void;
}

export interface StartOptions {
  signal: AbortSignal;
  inputIsSample?: boolean;
  commitsFirst?: boolean;
  /** Resolves when the risks so far are settled. After a no, the signal is aborted. */
  settleRisks?: () => Promise<void>;
  /** The name of a block before this one that has left out every row that it had, if one has. */
  emptiedBy?: () => string | undefined;
}

/** An error that knows which block is at fault. */
export class BlockError extends Error {
  readonly run: BlockRun;
  readonly property?: string;
  readonly offset?: number;

  constructor(run: BlockRun, message: string, property?: string, offset?: number) {
    super(message);
    this.run = run;
    this.property = property;
    this.offset = offset;
  }
}

/** What one block hands to the next. */
export type Piped = Pick<BlockInput, 'value' | 'file'>;

/** One block at work, in a run or a preview: gives its executor a context, and keeps its report. */
export class BlockRun {
  readonly block: PlannedBlock;
  readonly report: BlockReport;
  readonly rejected = new RejectedRows();
  /** Once it has started: the file that all of its output comes from, if there is one. */
  file: string | undefined;
  private readonly environment: Environment;
  private readonly cleanUps: (() => void | Promise<void>)[] = [];

  constructor(block: PlannedBlock, environment: Environment) {
    this.block = block;
    this.environment = environment;
    this.report = {
      name: block.name,
      type: block.type,
      status: 'waiting',
      rejected: 0,
      reasons: this.rejected.reasons,
      milliseconds: 0,
      problems: [],
    };
  }

  /**
   * Takes one input for each of the block's sources. Unless the signal is aborted, this and the stream that it
   * gives throw only a `BlockError`.
   */
  async start(piped: readonly Piped[], options: StartOptions): Promise<PipeValue | PendingLoad> {
    const { report } = this;
    report.status = 'running';
    const inputs = countedInputs(piped, this.block.sources, report);
    this.file = sharedFile(inputs);
    const context = this.contextFor(inputs, options);
    const output = await this.timed(options.signal, async () => {
      const executor = await this.checkedExecutor();
      return executor.run(inputs[0]?.value, context);
    });
    if (output.kind === 'load') return output;
    this.file = newFile(this.block, inputs, output) ?? this.file;
    if (isStream(output)) return this.countedOutput(output, options.signal);
    report.status = 'done';
    return output;
  }

  async commit(load: PendingLoad, signal: AbortSignal): Promise<void> {
    this.report.wrote = await this.timed(signal, async () => load.commit());
    this.report.status = 'done';
  }

  /** Puts a failure of this block into its report. */
  fail({ message, property, offset }: BlockError): void {
    if (this.report.status === 'failed') return;
    this.report.status = 'failed';
    this.report.problems.push({
      severity: 'error',
      message,
      ...this.block.locationOf(property, offset),
      ...(offset !== undefined && { offset }),
    });
  }

  /** Fails the block for risks that it has warned of. */
  refuse(risks: RunProblem[]): void {
    const { report } = this;
    const others = report.problems.filter((problem) => !risks.includes(problem));
    report.status = 'failed';
    report.problems = [
      ...others,
      ...risks.map((risk): RunProblem => ({
        ...risk,
        severity: 'error',
        message: `${risk.message} A strict run does not write that.`,
      })),
    ];
  }

  warn(message: string, property?: string, risk?: Risk): void {
    const { problems } = this.report;
    if (problems.some((known) => known.message === message)) return;
    problems.push({
      severity: 'warning',
      message,
      ...this.block.locationOf(property),
      ...(risk && { risk }),
    });
  }

  /** A block before it failed, so whatever it has done so far does not count. */
  skip(): void {
    const counts = { rowsIn: undefined, rowsOut: undefined, bytesOut: undefined, bytesTotal: undefined };
    Object.assign(this.report, counts, { status: 'skipped', rejected: 0, reasons: [], problems: [] });
    delete this.report.leftOut;
  }

  /** For the batches of an input that the block is not reading yet. */
  spoolFor(input: StreamValue): Spool<unknown> {
    const columns = input.kind === 'table' ? input.columns : undefined;
    return new Spool({ temporaryFile: () => this.environment.temporaryFiles.create(), columns });
  }

  /** Closes what the block has open, and rolls back what it has not committed. */
  async dispose(): Promise<void> {
    for (const cleanUp of this.cleanUps.splice(0).reverse()) {
      try {
        await cleanUp();
      } catch (error) {
        this.warn(`Could not clean up: ${messageOf(error)}`);
      }
    }
  }

  private async checkedExecutor(): Promise<BlockExecutor> {
    const { planProblem, type, description, properties } = this.block;
    if (planProblem) throw new BlockError(this, planProblem.message, planProblem.property);
    const executors = this.environment.registry[description.isLibrary ? 'library' : 'extensions'];
    if (!Object.hasOwn(executors, type)) {
      throw new BlockError(
        this,
        `Nothing carries out blocks of type ${type}. Load its extension with --extension.`,
      );
    }
    const executor = (await executors[type]!()).default as BlockExecutor;
    for (const { severity, message, property } of executor.check?.(properties) ?? []) {
      if (severity === 'error') throw new BlockError(this, message, property);
      this.warn(message, property);
    }
    return executor;
  }

  private async timed<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const started = performance.now();
    try {
      signal.throwIfAborted();
      return await work();
    } catch (error) {
      if (error instanceof BlockError) throw error;
      signal.throwIfAborted();
      throw new BlockError(this, messageOf(error));
    } finally {
      this.report.milliseconds += performance.now() - started;
    }
  }

  private countedOutput(output: StreamValue, signal: AbortSignal): StreamValue {
    const { report } = this;
    if (output.kind === 'file') Object.assign(report, { bytesOut: 0, bytesTotal: output.size });
    else report.rowsOut = 0;
    return withNext(output, async (source) => {
      const next = await this.timed(signal, () => source.next());
      if (next.done) {
        if (report.status === 'running') report.status = 'done';
        this.warnIfAllSetAside();
      } else if ('lines' in next.value) report.rowsOut! += next.value.lines.length;
      else report.bytesOut! += next.value.length;
      return next;
    });
  }

  private contextFor(inputs: BlockInput[], options: StartOptions): EngineContext {
    const { signal, inputIsSample = false, commitsFirst = true } = options;
    const { preview, workingDirectory, temporaryFiles } = this.environment;
    return {
      properties: this.block.properties,
      inputs,
      signal,
      preview,
      inputIsSample,
      commitsFirst,
      resolvePath: (path) => resolve(workingDirectory, path),
      localPath: (file) => this.localPath(file, signal),
      temporaryFile: (beside) => temporaryFiles.create(beside),
      removeIfEmpty: (path) => temporaryFiles.add({ path, onlyIfEmpty: true }),
      defer: (cleanUp) => void this.cleanUps.push(cleanUp),
      progress: (bytesOut, bytesTotal) => void Object.assign(this.report, { bytesOut, bytesTotal }),
      error: (message, property, offset) => new BlockError(this, message, property, offset),
      warn: (message, property, risk) => {
        const filter = risk?.kind === 'empties-output' ? options.emptiedBy?.() : undefined;
        this.warn(filter ? `${message} No row gets past ${filter}.` : message, property, risk);
      },
      settleRisks: async () => {
        const started = performance.now();
        await options.settleRisks?.();
        this.report.milliseconds -= performance.now() - started;
        signal.throwIfAborted();
      },
      reject: (reason, line, cells, cell, file) =>
        this.reject(reason, line, cells, cell, file === undefined ? this.file : (file ?? undefined)),
      leaveOut: (count) => this.leaveOut(count),
      nameRejectedCells: (names) => void (this.rejected.columns = names),
      connect: () => {
        const connection = this.environment.engine!.connect(signal);
        this.cleanUps.push(connection.close);
        return connection;
      },
    };
  }

  private async localPath(file: FileValue, signal: AbortSignal): Promise<string> {
    if (file.path !== undefined) {
      await file.batches[Symbol.asyncIterator]().return?.();
      return file.path;
    }
    const path = this.environment.temporaryFiles.create();
    try {
      await pipeline(file.batches, createWriteStream(path), { signal });
    } catch (error) {
      if (error instanceof BlockError || signal.aborted) throw error;
      throw new BlockError(this, fileFailure('write', path, error).message);
    }
    return path;
  }

  /** For any block, also an extension's, that has not said so in its own words. */
  private warnIfAllSetAside(): void {
    const { rowsOut, leftOut, reasons, problems } = this.report;
    const reason = reasons.find(({ kind }) => kind !== 'blank');
    if (rowsOut !== 0 || leftOut || !reason) return;
    if (problems.some(({ risk }) => risk?.kind === 'all-set-aside')) return;
    this.warn(`Every row was set aside: ${reason.message}.`, undefined, { kind: 'all-set-aside' });
  }

  private leaveOut(count: number): void {
    if (!Number.isSafeInteger(count) || count < 0)
      throw new BlockError(this, `leaveOut takes a number of rows, not ${count}.`);
    if (count > 0) this.report.leftOut = (this.report.leftOut ?? 0) + count;
  }

  private reject(
    reason: Reason,
    line: number,
    cells: readonly unknown[],
    cell?: number,
    file?: string,
  ): void {
    this.report.rejected++;
    const { pipeline, onRejected, namesFiles } = this.environment;
    const keep = this.rejected.count(reason, cell === undefined ? undefined : cellText(cells[cell]));
    if (!keep && !onRejected) return;
    const block = this.block.name;
    const row: RejectedRow = {
      pipeline,
      block,
      line,
      reason: reason.message,
      cells: Array.from(cells, cellText),
      cell,
    };
    if (namesFiles && file !== undefined) row.file = file;
    if (keep) this.rejected.rows.push(row);
    onRejected?.(row, this.rejected.columns);
  }
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
