import type { MessagePort } from 'node:worker_threads';
import type { DebugOptions } from '../execution/debug-log.ts';
import type { PipelineReport, RiskFound, RunProblem, RunProgress, RunReport } from '../report.ts';
import type { Leftover } from '../io/files/temporary-files.ts';

/** A run as plain data, which can cross to a thread. See `RunOptions` for what the two share. */
export interface RunRequest {
  text: string;
  path?: string;
  workingDirectory?: string;
  parameters?: Record<string, string>;
  pipelines?: string[] | RegExp;
  /** Paths of extensions. */
  extensions?: string[];
  keepRejected?: boolean;
  strict?: boolean;
  /** Gets every row that is set aside, as CSV. */
  rejectsFile?: string;
  /** Checks the file and its parameters, and runs nothing. */
  parseOnly?: boolean;
  /** Does that too, and prints the pipelines as a Mermaid flowchart. */
  graph?: boolean;
  debug?: DebugOptions;
}

export interface WorkerData {
  request: RunRequest;
  /** How many `print` messages wait to be handled. The run holds back while there are many. */
  unprinted: Int32Array;
  /** Of an `EngineHost`. */
  engines: MessagePort;
}

export type HostMessage = 'stop' | 'go-on';

export type WorkerMessage =
  | { kind: 'problems'; problems: RunProblem[] }
  | { kind: 'progress'; progress: RunProgress }
  /** The run waits for a `HostMessage`. */
  | { kind: 'risks'; risks: RiskFound[] }
  | { kind: 'pipeline'; pipeline: PipelineReport }
  | { kind: 'leftover'; leftover: Leftover }
  | { kind: 'print'; text: string }
  | { kind: 'report'; report: RunReport };
