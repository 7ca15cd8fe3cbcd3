import type { RowConstraint, TableCell, TableColumn } from '../language/blocks/column.ts';

export type { Constraint, ValueType } from '../language/blocks/column.ts';
export type { RowConstraint, TableCell, TableColumn };

/**
 * What flows through a pipe. Streams are pulled, so a slow block holds back the ones before it.
 * A stream can be read once. Branches share its batches, so nobody may change a batch or a row.
 * A batch may be empty, and where batches are cut never means anything.
 */
export type PipeValue = FileValue | ArchiveValue | TextValue | WorkbookValue | SheetValue | TableValue;

/** The values that are streams. The others give random access, and can be shared as they are. */
export type StreamValue = FileValue | TextValue | SheetValue | TableValue;

export interface FileValue {
  kind: 'file';
  name: string;
  /** In bytes, where it is known in advance. */
  size?: number;
  /** A regular file on this computer with the same bytes. See `BlockContext.localPath`. */
  path?: string;
  /** A download that came with `Content-Encoding: gzip`, which has been undone. */
  wasGzipped?: boolean;
  batches: AsyncIterable<Uint8Array>;
}

export interface ArchiveValue {
  kind: 'archive';
  /** Files only. A path has no slash in front. */
  entries: { path: string; size?: number }[];
  /** Takes the path of one of `entries`. Each call gives a fresh stream. */
  open(path: string): FileValue | Promise<FileValue>;
}

export interface TextValue {
  kind: 'text';
  name: string;
  /** The pattern that split the lines, unless it was the default. */
  lineBreak?: RegExp;
  batches: AsyncIterable<TextBatch>;
}

/** Three lists of one length. */
export interface TextBatch {
  texts: string[];
  /** What ended each line. Empty for a last line without a break. */
  breaks: string[];
  /** Each line's number in the source file, from 1. */
  lines: number[];
}

export interface WorkbookValue {
  kind: 'workbook';
  sheets: string[];
  /** Takes one of `sheets`. Each call gives a fresh stream. */
  open(name: string): SheetValue | Promise<SheetValue>;
}

export interface SheetValue {
  kind: 'sheet';
  batches: AsyncIterable<SheetBatch>;
}

/** A cell that is `undefined`, or past the end, is absent. */
export type SheetRow = readonly (string | undefined)[];

/** Two lists of one length. */
export interface SheetBatch {
  /** `null` is a gap: a workbook row without any value. */
  rows: (SheetRow | null)[];
  /** Where each row starts in the source file, or its row in the workbook, from 1. */
  lines: number[];
}

export interface TableValue {
  kind: 'table';
  columns: TableColumn[];
  /** Only in a nullable table, where a bad value becomes NULL and its row stays. */
  nullable?: { constraints: RowConstraint[] };
  batches: AsyncIterable<TableBatch>;
}

/** By column, so that a block passes on the columns that it leaves alone without copying them. */
export interface TableBatch {
  /** `columns[c][r]`. Each is as long as `lines`. */
  columns: TableCell[][];
  lines: number[];
  /** Each row's source file, where they come from several, or null if it has none. A block that drops rows drops theirs too. */
  files?: (string | null)[] | undefined;
}

export function isStream(value: PipeValue): value is StreamValue {
  return 'batches' in value;
}
