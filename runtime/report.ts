/** What a run did. `--json` prints it, and the library's `run` gives it. */
export interface RunReport {
  version: 1;
  /** No error in the file, and no pipeline failed or was stopped. */
  ok: boolean;
  milliseconds: number;
  /** What kept the file from running at all, and its warnings. */
  problems: RunProblem[];
  pipelines: PipelineReport[];
}

export interface PipelineReport {
  name: string;
  status: 'done' | 'failed' | 'stopped';
  milliseconds: number;
  /** In running order. A composite sums up its inner blocks, problems included, and is followed by them. */
  blocks: BlockReport[];
}

export type BlockStatus = 'waiting' | 'running' | 'done' | 'failed' | 'skipped' | 'stopped';

export interface BlockReport {
  /** `Csv` for a block of the pipeline, `Csv/Split` for one inside that composite. */
  name: string;
  type: string;
  status: BlockStatus;
  /** Rows or lines. Absent where the block takes or gives a file. */
  rowsIn?: number;
  rowsOut?: number;
  bytesOut?: number;
  /** The size of the whole file, where it is known in advance. */
  bytesTotal?: number;
  /** Rows set aside. */
  rejected: number;
  reasons: RejectReason[];
  /** Rows that a filter or a limit left out on purpose. Absent if there are none. */
  leftOut?: number;
  /** With the option `keepRejected`: the first rows set aside for each reason, and the names of their cells. */
  firstRejected?: { columns: string[]; rows: RejectedRow[] };
  milliseconds: number;
  problems: RunProblem[];
  /** What a loader wrote. `place` is an absolute path, or host, port and database. */
  wrote?: { kind: string; place: string; schema?: string; table?: string; rows: number };
}

export interface RejectReason {
  kind: 'absent' | 'unparsable' | 'constraint' | 'not-computable' | 'blank' | 'unmatched';
  /** "Bikes is not a whole number" */
  message: string;
  column?: string;
  /** The constraint or transform at fault. */
  definition?: string;
  count: number;
  /** The first few different values at fault. */
  values: { text: string; count: number }[];
}

export interface RejectedRow {
  pipeline: string;
  block: string;
  /** The line of the source file, or the row of the workbook's sheet. */
  line: number;
  /** The source file, in a pipeline that has a block with several inputs. */
  file?: string;
  /** The `message` of its reason. */
  reason: string;
  cells: (string | null)[];
  /** Index of the cell at fault. */
  cell?: number;
}

export interface RunProblem {
  severity: 'error' | 'warning';
  message: string;
  file?: string;
  /** From 1: the property at fault, else the block. */
  line?: number;
  column?: number;
  property?: string;
  /** The place inside the property's text, in UTF-16 code units from 0. */
  offset?: number;
  /** Set if writing would put bad output in the place of good. A strict run makes such a warning an error. */
  risk?: Risk;
}

export type Risk =
  /** A loader aims at a file that the run reads. */
  | { kind: 'overwrites-source' }
  /** A declared column is not in the header. `suggestion` is a name there that was probably meant. */
  | { kind: 'missing-column'; column: string; suggestion?: string }
  /** The header has a declared name at these positions, which count from 1. The first is read. */
  | { kind: 'repeated-column'; column: string; positions: number[] }
  | { kind: 'all-set-aside' }
  /** No row reaches a loader, which would replace output that has rows. */
  | { kind: 'empties-output' }
  /** The table's columns have changed, and an index, trigger or rule of it cannot be kept. */
  | { kind: 'loses-dependents' };

export interface RiskFound extends RunProblem {
  risk: Risk;
  pipeline: string;
  block: string;
}

/** Sent a few times a second while a pipeline runs. */
export interface RunProgress {
  pipeline: string;
  blocks: BlockReport[];
}
