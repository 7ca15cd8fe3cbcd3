import type { BlockExecutor } from '../executor.ts';

/** An executor of any input and properties. Validation has made sure that it gets the ones that it declares. */
export interface AnyExecutor {
  run(input: never, context: never): ReturnType<BlockExecutor['run']>;
  check?(properties: never): ReturnType<NonNullable<BlockExecutor['check']>>;
}

/** By block type. An executor is loaded when a pipeline needs it, which keeps start-up short. */
export type BlockRegistry = Readonly<Record<string, () => Promise<{ default: AnyExecutor }>>>;

export const builtinBlocks: BlockRegistry = {
  LocalFileExtractor: () => import('./local-file-extractor.ts'),
  TextFileInterpreter: () => import('./text-file-interpreter.ts'),
  CSVInterpreter: () => import('./csv-interpreter.ts'),
  TableInterpreter: () => import('./table-interpreter.ts'),
  TableTransformer: () => import('./table-transformer.ts'),
  SQLiteLoader: () => import('./sqlite-loader.ts'),
  HttpExtractor: () => import('./http-extractor.ts'),
  ArchiveInterpreter: () => import('./archive-interpreter.ts'),
  FilePicker: () => import('./file-picker.ts'),
  TextLineDeleter: () => import('./text-line-deleter.ts'),
  TextRangeSelector: () => import('./text-range-selector.ts'),
  XLSXInterpreter: () => import('./xlsx-interpreter.ts'),
  SheetPicker: () => import('./sheet-picker.ts'),
  GtfsRTInterpreter: () => import('./gtfs-rt-interpreter.ts'),
  CellRangeSelector: () => import('./cell-range-selector.ts'),
  CellWriter: () => import('./cell-writer.ts'),
  ColumnDeleter: () => import('./column-deleter.ts'),
  RowDeleter: () => import('./row-deleter.ts'),
  CSVFileLoader: () => import('./csv-file-loader.ts'),
  PostgresLoader: () => import('./postgres-loader.ts'),
};
