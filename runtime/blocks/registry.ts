import type { BlockExecutor } from '../executor.ts';

/** An executor of any input and properties. Validation has made sure that it gets the ones that it declares. */
export interface AnyExecutor {
  run(input: never, context: never): ReturnType<BlockExecutor['run']>;
  check?(properties: never): ReturnType<NonNullable<BlockExecutor['check']>>;
}

/** By block type. An executor is loaded when a pipeline needs it, which keeps start-up short. */
export type BlockRegistry = Readonly<Record<string, () => Promise<{ default: AnyExecutor }>>>;

export const builtinBlocks: BlockRegistry = {
  LocalFileExtractor: () => import('./get-data/local-file-extractor.ts'),
  TextFileInterpreter: () => import('./open-it/text-file-interpreter.ts'),
  CSVInterpreter: () => import('./open-it/csv-interpreter.ts'),
  TableInterpreter: () => import('./work-on-the-table/table-interpreter.ts'),
  TableTransformer: () => import('./work-on-the-table/table-transformer.ts'),
  SQLiteLoader: () => import('./save/sqlite-loader.ts'),
  HttpExtractor: () => import('./get-data/http-extractor.ts'),
  ArchiveInterpreter: () => import('./open-it/archive-interpreter.ts'),
  FilePicker: () => import('./open-it/file-picker.ts'),
  TextLineDeleter: () => import('./open-it/text-line-deleter.ts'),
  TextRangeSelector: () => import('./open-it/text-range-selector.ts'),
  XLSXInterpreter: () => import('./open-it/xlsx-interpreter.ts'),
  SheetPicker: () => import('./open-it/sheet-picker.ts'),
  GtfsRTInterpreter: () => import('./open-it/gtfs-rt-interpreter.ts'),
  CellRangeSelector: () => import('./tidy-the-sheet/cell-range-selector.ts'),
  CellWriter: () => import('./tidy-the-sheet/cell-writer.ts'),
  ColumnDeleter: () => import('./tidy-the-sheet/column-deleter.ts'),
  RowDeleter: () => import('./tidy-the-sheet/row-deleter.ts'),
  CSVFileLoader: () => import('./save/csv-file-loader.ts'),
  PostgresLoader: () => import('./save/postgres-loader.ts'),
};
