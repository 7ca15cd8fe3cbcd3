import type { ColumnView } from '../../language/view/document-view.ts';
import type { BlockWrite } from '../plan/block-effects.ts';
import type { BlockReport, RejectedRow } from '../report.ts';

/** The document as it stands in the editor, saved or not. */
export interface PreviewSource {
  text: string;
  /** Of the `.jv` file, for its imports. */
  path?: string;
  workingFolder: string;
  parameters: Record<string, string>;
  /** The network shares that the user has allowed for it. */
  shares?: string[];
}

/** The state of a whole pipeline on a sample of its input. Nothing is written to make it. */
export interface PipelinePreview {
  pipeline: string;
  /** In running order. A composite is followed by its inner blocks, named `Outer/Inner`. */
  blocks: BlockPreviewSummary[];
  /** Work is under way in the background. Ask again soon: that shows its progress, and begins its next step. */
  isWorking: boolean;
  /** For one text, it changes when that work has changed what a block gives or can be asked. */
  revision: string;
}

export interface BlockPreviewSummary extends Omit<BlockReport, 'status' | 'wrote'> {
  /**
   * `needs-fetch`: its URL or network share has not been asked for. `blocked`: a block before it gives nothing yet.
   * `pending`: it has no result so far, and `work` says why.
   */
  status: 'ready' | 'needs-setup' | 'needs-fetch' | 'blocked' | 'pending' | 'failed';
  /** The counts cover the whole input, not a sample. */
  complete: boolean;
  /** It, or a block before it, needs a whole table and has seen only a part. So its rows may be wrong, not just few. */
  partial: boolean;
  /** What is missing for a final result: its own work, or else that of a block before it. */
  work?: WholeTableWork;
  /** For forms: a sheet's first row, a table's columns, a workbook's sheets or an archive's entries. */
  names: string[];
  /** On a block that downloads, and on the composites round it. */
  download?: PreviewDownload;
  /** The network share that it waits to be allowed. */
  share?: string;
}

/** How far a block that sees a whole table is from its final result. */
export interface WholeTableWork {
  /** For stopping it and starting it again. */
  id: string;
  block: string;
  /** `reading` its input, or `working` on it. What was `given-up` can be tried again, unlike what is `impossible`. */
  state: 'reading' | 'working' | 'stopped' | 'given-up' | 'impossible';
  /** Of the input, so far. */
  rows?: number;
  /** From 0 to 1, where the input's size is known. */
  progress?: number;
  /** While it is working: after how long it is given up. */
  secondsAllowed?: number;
  /** Why it was given up, or is impossible. */
  reason?: string;
}

export interface PreviewDownload {
  url: string;
  followRedirects: boolean;
  /** Only to be handed back with the wish to fetch it, and never to be shown. */
  headers: [name: string, value: string][];
  /** When the copy that the preview shows was fetched, in milliseconds since 1970. */
  fetchedAt?: number;
}

/** What comes out of one block. A loader shows what it would write. */
export interface BlockPreview {
  /** Null if the block gives nothing yet; its summary says why. One that failed shows how far it came. */
  data: PreviewData | null;
  /** `data` is all that the block gives, not a sample. */
  complete: boolean;
  partial: boolean;
  /** `data` is how the final result of a whole table begins. */
  isHead: boolean;
  /** How many rows the block gives in all, where that is known. */
  rowCount?: number;
  /** The first rows set aside for each reason, and the names of their cells. */
  rejected: { columns: string[]; rows: RejectedRow[] };
  /** Set if each row of `data` stands for a group of rows, which can be opened. */
  groups?: RowGroups;
}

export interface RowGroups {
  /** The block that formed them. */
  block: string;
  /** The columns of `data` whose cells tell a row's group. */
  keyColumns: number[];
  /** For each column of `data`: if its cells stand for only a part of their group, the name of that part. */
  parts: (string | null)[];
}

/** Asks for the rows of a group. */
export interface GroupChoice {
  /** A row's cells in the `keyColumns`. */
  keys: PreviewCell[];
  part?: string;
  /** How many of its rows to skip. */
  offset: number;
}

/** One page of the rows that a total was made from. */
export interface GroupRows {
  data: Extract<PreviewData, { kind: 'table' }>;
  /** One for each row of `data`. */
  origins: { file?: string; line: number }[];
  /** On all pages. */
  count: number;
  /** Only a sample of the input could be searched. */
  partial: boolean;
}

/** An integer beyond 2^53 comes as its digits. */
export type PreviewCell = string | number | boolean | null;

export type PreviewData =
  /** `format` is zip, xlsx, gz, xls, pdf, html, empty, text or binary. Only text and html have a `head`. */
  | { kind: 'file'; name: string; bytes?: number; format: string; head: string }
  | { kind: 'archive'; entries: { path: string; bytes?: number }[] }
  | { kind: 'text'; lines: string[] }
  | { kind: 'workbook'; sheets: string[] }
  /** A null cell is absent. A blank line and a workbook's empty row have no cells. */
  | { kind: 'sheet'; width: number; rows: (string | null)[][] }
  | { kind: 'table'; columns: ProfiledColumn[]; rows: PreviewCell[][] };

export interface ProfiledColumn extends ColumnView {
  /** NULLs and empty texts. */
  empty: number;
  /** Not counting the empty ones. */
  distinct: number;
  range?: { min: number; max: number } | { min: string; max: string };
  /** For numbers and dates: counts in equal steps over `range`. */
  histogram?: number[];
  /** For all but numbers: the most frequent values. */
  top?: { value: string; count: number }[];
}

/** The first rows of what a loader wrote. */
export interface WrittenRows {
  data: Extract<PreviewData, { kind: 'table' }>;
  complete: boolean;
}

/** What running a file would touch. */
export interface RunEffects {
  reads: FileRead[];
  /** URLs, network shares, and databases as `host:port/database`. They hold no passwords. */
  contacts: (Partial<EffectOf> & { place: string; isShare?: boolean })[];
  writes: Overwrite[];
  /** Blocks of which it cannot be told: those of extensions that do not say, and those that need setup. */
  unknown: (EffectOf & { type: string })[];
}

export interface EffectOf {
  pipeline: string;
  block: string;
}

export interface FileRead extends EffectOf {
  /** Absolute. */
  path: string;
  /** As the file gives it. */
  written: string;
  missing?: boolean;
  /** For a missing relative path: a parent folder that would find it if it were the working folder. */
  foundFrom?: string;
}

export interface Overwrite extends EffectOf, BlockWrite {
  /** Whether the file is there already. Unknown on a network share that is not allowed yet. */
  exists?: boolean;
}
