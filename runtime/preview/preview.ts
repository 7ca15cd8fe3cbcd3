import type { ColumnView } from '../../language/view/document-view.ts';
import type { BlockReport, RejectedRow } from '../report.ts';

/** The state of a whole pipeline on a sample of its input. Nothing is written to make it. */
export interface PipelinePreview {
  pipeline: string;
  blocks: BlockPreviewSummary[];
}

export interface BlockPreviewSummary extends Omit<BlockReport, 'status' | 'wrote'> {
  /** `needs-fetch`: its URL has not been asked for. `blocked`: a block before it gives nothing yet. */
  status: 'ready' | 'needs-setup' | 'needs-fetch' | 'blocked' | 'failed';
  /** The counts cover the whole input, not a sample. */
  complete: boolean;
  /** For forms: a sheet's first row, a table's columns, a workbook's sheets or an archive's entries. */
  names: string[];
}

/** What comes out of one block. A loader shows what it would write. */
export interface BlockPreview {
  data: PreviewData;
  complete: boolean;
  /** The first rows set aside for each reason, and the names of their cells. */
  rejected: { columns: string[]; rows: RejectedRow[] };
}

/** An integer beyond 2^53 comes as its digits. */
export type PreviewCell = string | number | boolean | null;

export type PreviewData =
  | { kind: 'file'; name: string; bytes?: number; format: string; head: string }
  | { kind: 'archive'; entries: { path: string; bytes?: number }[] }
  | { kind: 'text'; lines: string[] }
  | { kind: 'workbook'; sheets: string[] }
  | { kind: 'sheet'; width: number; rows: (string | null)[][] }
  | { kind: 'table'; columns: ProfiledColumn[]; rows: PreviewCell[][] };

export interface ProfiledColumn extends ColumnView {
  empty: number;
  distinct: number;
  range?: { min: number; max: number };
  histogram?: number[];
  top?: { value: string; count: number }[];
}
