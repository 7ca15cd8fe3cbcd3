import type { MessagePort } from 'node:worker_threads';
import type { Leftover } from '../io/files/temporary-files.ts';
import type { FetchedCopy } from './downloads.ts';
import type { JoinKeys, KeyCheck, KeySuggestions } from './join-keys/key-facts.ts';
import type {
  BlockPreview,
  GroupChoice,
  GroupRows,
  PipelinePreview,
  PreviewSource,
  RunEffects,
  WrittenRows,
} from './preview.ts';
import type { WholeLimits } from './whole/whole-limits.ts';
import type { WrittenOutput } from './written-rows.ts';

/** A document, and the paths of the extensions in the user's settings. */
export type Document = PreviewSource & { extensions: string[] };

export type Question =
  | { kind: 'pipeline'; document: Document; pipeline: string }
  | { kind: 'block'; document: Document; pipeline: string; block: string }
  | { kind: 'group'; document: Document; pipeline: string; block: string; group: GroupChoice }
  | { kind: 'keys'; document: Document; pipeline: string; block: string; keys?: JoinKeys }
  | { kind: 'stop' | 'restart'; id: string }
  | { kind: 'effects'; document: Document; pipeline?: string }
  | { kind: 'written'; written: WrittenOutput };

export interface Answers {
  pipeline: PipelinePreview;
  block: BlockPreview;
  group: GroupRows;
  /** Without `keys`, the suggestions. */
  keys: KeyCheck | KeySuggestions | null;
  stop: null;
  restart: null;
  effects: RunEffects;
  written: WrittenRows;
}

export interface WorkerData {
  /** Of an `EngineHost`. */
  engines: MessagePort;
  limits: WholeLimits;
}

export type ToWorker =
  | { ask: number; question: Question; fetched: Record<string, FetchedCopy>; runaways: string[] }
  | { cancel: number };

export type FromWorker =
  | { answered: number; answer: Answers[keyof Answers]; inputFiles: string[] }
  | { failed: number; message: string }
  /** The block with this key is about to work for that question, or else in the background. */
  | { busy: string; question: number | undefined }
  /** The thread is not inside a block. */
  | { alive: true }
  /** Work goes on in the background, or has ended. */
  | { isWorking: boolean }
  | { temporaryFile: Leftover };
