// The package's exports. Programs are written against them: add freely, and never take one away.
import { Builder } from '../language/builder.ts';
import { parse as parseText, type Model } from '../language/parse.ts';
import type { ParseOptions } from '../language/sources/parse-options.ts';
import type { Syntax } from '../language/syntax/syntax.ts';
import type { Extension } from '../runtime/extensions/extension.ts';
import { parseOptionsOf } from '../runtime/extensions/parse-options.ts';
import { readSourceText } from '../runtime/io/files/source-file.ts';

export { ChangeRefused } from '../language/edit/change.ts';
export { edit } from '../language/edit/edit.ts';
export { format } from '../language/print/format.ts';
export { print } from '../language/print/print.ts';
export { run, type RunOptions } from '../runtime/run.ts';

export type { Builder };
export type { Change } from '../language/edit/change.ts';
export type { GraphOutline, Model } from '../language/parse.ts';
export type { ParseOptions, Syntax };
export type { Diagnostic } from '../language/validation/diagnostic.ts';
export type { Primitive } from '../language/types/primitives.ts';
export type { NamedValue, Rule, Value } from '../language/value.ts';
export type {
  BlockReport,
  BlockStatus,
  PipelineReport,
  RejectedRow,
  RejectReason,
  Risk,
  RunProblem,
  RunProgress,
  RunReport,
} from '../runtime/report.ts';

// For the authors of extensions.
export type {
  BlockContext,
  BlockExecutor,
  BlockInput,
  PendingLoad,
  PropertyProblem,
  Reason,
} from '../runtime/executor.ts';
export type { Extension };
export type { ColumnContext, ColumnEffect, ColumnProblem } from '../language/blocks/column-effect.ts';
export type { CellRange, Transform } from '../language/blocks/properties.ts';
export type {
  ArchiveValue,
  FileValue,
  PipeValue,
  SheetBatch,
  SheetValue,
  TableBatch,
  TableCell,
  TableColumn,
  TableValue,
  TextBatch,
  TextValue,
  ValueType,
  WorkbookValue,
} from '../runtime/values.ts';

/** Parses and validates a text, and reads what it imports. What is wrong is in the diagnostics, never thrown. */
export function parse(
  text: string,
  options: ParseOptions & { extensions?: readonly Extension[] } = {},
): Promise<Model> {
  const { extensions, readFile = readSourceText, ...rest } = options;
  return parseText(text, { ...rest, readFile, ...(extensions && parseOptionsOf(extensions)) });
}

/** Starts a fluent builder, on an empty file or on a text to add to. */
export function builder(text = '', options: ParseOptions = {}): Builder {
  return Builder.on(() => parse(text, options));
}
