import type { ColumnEffect } from '../language/blocks/column-effect.ts';
import type { Properties } from '../language/blocks/properties.ts';
import type { Connection } from './engine/connection.ts';
import type { BlockReport, RejectReason, Risk } from './report.ts';
import type { FileValue, PipeValue, TableValue } from './values.ts';

/** What a block type does. Each is the default export of one file in `blocks/`, or comes from an extension. */
export interface BlockExecutor<
  Input extends PipeValue | undefined = PipeValue | undefined,
  Output extends PipeValue | PendingLoad = PipeValue | PendingLoad,
  Settings = Properties,
> {
  /**
   * Gives a stream as soon as its shape is known, and does the work as the stream is pulled. An archive or
   * a workbook must be done with its input by the time that it is returned. A loader reads all of its input.
   * A block may stop reading early: the run reads the rest, since a block before it may still fail.
   */
  run(input: Input, context: BlockContext<Settings>): Output | Promise<Output>;
  /** Rules for the properties that their types cannot state. An error keeps the block from running. */
  check?(properties: Settings): PropertyProblem[];
  /** For an extension: the columns that `run` will give, so that the blocks behind it are checked before a run. */
  columns?: ColumnEffect<Settings>;
}

export interface BlockInput<Value extends PipeValue = PipeValue> {
  /** The name of the input that the pipe enters. */
  input: string;
  /** The name of the block that feeds it. */
  block: string;
  value: Value;
  /** The file that it all comes from, if there is one. Otherwise a table's batches tell, as `files`. */
  file?: string | undefined;
}

export interface PropertyProblem {
  severity: 'error' | 'warning';
  message: string;
  property?: string;
}

/**
 * A loader's finished work, which nobody can see yet. The run commits loaders one by one, in order.
 * To roll back, a loader uses `context.defer` and `context.temporaryFile`.
 */
export interface PendingLoad {
  kind: 'load';
  commit(): Written | Promise<Written>;
}

export type Written = NonNullable<BlockReport['wrote']>;

/** Rows are counted by `message`, so it names the column and never the value. */
export type Reason = Omit<RejectReason, 'count' | 'values'>;

export interface BlockContext<Settings = Properties> {
  readonly properties: Settings;
  /**
   * One for each incoming pipe: by the order of the block's inputs, then of the pipes. `run` is handed the first.
   * They can be read in any order, or side by side.
   */
  readonly inputs: readonly BlockInput[];
  /** Aborted by Stop, and when the block's work is no longer wanted. Hand it to whatever waits. */
  readonly signal: AbortSignal;
  /** Nothing may be written. Loaders are not run in a preview. */
  readonly preview: boolean;
  /** In a preview: the input ends early, so a check that needs its true end must not fail. */
  readonly inputIsSample: boolean;
  /**
   * For a loader: no other is to commit before it. Branches load at the same time, so any other loader
   * must not take a lock on its target before `commit`.
   */
  readonly commitsFirst: boolean;

  /** The absolute form of a path that is relative to the working folder. */
  resolvePath(path: string): string;
  /** For random access: the file's own path, else that of a temporary copy. It uses up the stream. */
  localPath(file: FileValue): Promise<string>;
  /**
   * A free path, in the system's temporary folder or beside the given file. Whatever is there when the
   * pipeline ends is removed, also after Stop or a crash.
   */
  temporaryFile(beside?: string): string;
  /** For a file that a loader creates in place: if it is still empty when the pipeline ends, it is removed. */
  removeIfEmpty(path: string): void;
  /** Runs when the block's chain has ended, well or not, after any commit. The last one given runs first. */
  defer(cleanUp: () => void | Promise<void>): void;

  /** For a block that works on a file before it gives anything: how many bytes are done. */
  progress(bytes: number, total?: number): void;
  /** An error to throw. It counts as this block's wherever it surfaces, and points at the property, or an offset in its text. */
  error(message: string, property?: string, offset?: number): Error;
  /** The same message is reported once. With a `risk`, the editor asks before it writes, and a strict run fails. */
  warn(message: string, property?: string, risk?: Risk): void;
  /** For a loader that has warned of a risk and has long work ahead: waits for the answer, and rejects on a no. */
  settleRisks(): Promise<void>;
  /** Sets a row aside. `cell` is the index of the cell at fault, and `file` the row's entry in its batch's `files`. */
  reject(reason: Reason, line: number, cells: readonly unknown[], cell?: number, file?: string | null): void;
  /** Counts rows that the block does not pass on because it was told not to, as a filter does. They are not bad. */
  leaveOut(count: number): void;
  /** Names the cells of the rows that this block sets aside. */
  nameRejectedCells(names: string[]): void;
}

/** What the library's own blocks get besides. */
export interface EngineContext<Settings = Properties> extends BlockContext<Settings> {
  /** A connection to DuckDB. It is closed when the block's chain has ended, at the latest. */
  connect(): Connection;
}

/** One of the library's blocks that work with DuckDB. */
export interface EngineExecutor<Settings> {
  run(input: TableValue, context: EngineContext<Settings>): TableValue | Promise<TableValue>;
}
