// What crosses to and from DuckDB's process. It knows only two kinds of column: DOUBLE and VARCHAR.
import type { PackedNumbers, PackedTexts } from '../table/packed-column.ts';

export type EngineColumn = PackedNumbers | PackedTexts;

/** Rows of a result, or of a table to add to. There, a column that is left out holds zeros. */
export interface Chunk<Column = EngineColumn> {
  rows: number;
  columns: Column[];
}

export interface ResultColumn {
  name: string;
  /** DuckDB's own name, without details: `DECIMAL`, `LIST`. */
  type: string;
}

/** The first argument of most is the number of a connection. Its tables are its own. */
export interface EngineCalls {
  /** A new database, which spills into this folder. */
  open(folder: string, memoryMegabytes: number): Promise<void>;
  /** Says whether the process is fit to be used again. */
  close(): Promise<boolean>;
  connect(connection: number): Promise<void>;
  /** Interrupts its query, and drops its tables. */
  disconnect(connection: number): Promise<void>;
  run(connection: number, sql: string): Promise<void>;
  append(connection: number, table: string, chunks: Chunk<EngineColumn | undefined>[]): Promise<void>;
  describe(connection: number, sql: string): Promise<ResultColumn[]>;
  /** `parameters` are `$1` and so on. Any other call on the connection ends the result. */
  query(connection: number, sql: string, parameters: string[]): Promise<void>;
  /** None at the end. */
  fetch(connection: number): Promise<Chunk[]>;
}

/** What the process says last, if it has taken far more memory than DuckDB was given. */
export const outOfMemory = 'out-of-memory';

/** A line to one engine process. */
export interface EngineLink {
  post(message: unknown): void;
  /** Resolves when the process no longer touches its folder. It is killed unless it is `reusable`. */
  end(reusable: boolean): Promise<void>;
}

export interface EngineListener {
  onMessage: (message: unknown) => void;
  /** It ended by itself, or could not start. */
  onExit: (cause: string) => void;
}

export type StartEngine = (listener: EngineListener) => EngineLink;
