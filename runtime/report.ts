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
  /** With the option `keepRejected`: the first rows set aside for each reason, and the names of their cells. */
  firstRejected?: { columns: string[]; rows: RejectedRow[] };
  milliseconds: number;
  problems: RunProblem[];
  /** What a loader wrote. `place` is an absolute path, or host, port and database. */
  wrote?: { kind: string; place: string; table?: string; rows: number };
}

export interface RejectReason {
  kind: 'absent' | 'unparsable' | 'constraint' | 'not-computable' | 'blank';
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
}

/** Sent a few times a second while a pipeline runs. */
export interface RunProgress {
  pipeline: string;
  blocks: BlockReport[];
}
