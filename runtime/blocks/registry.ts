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
};
