import type { BlockExecutor } from '../executor.ts';
import { executors } from '../generated/executors.ts';
import type { TableColumn } from '../values.ts';

/** An executor of any input and properties. Validation has made sure that it gets the ones that it declares. */
export interface AnyExecutor {
  run(input: never, context: never): ReturnType<BlockExecutor['run']>;
  check?(properties: never): ReturnType<NonNullable<BlockExecutor['check']>>;
  columns?(input: readonly TableColumn[], context: never): readonly TableColumn[] | undefined;
}

/** By block type. An executor is loaded when a pipeline needs it, which keeps start-up short. */
export type Executors = Readonly<Record<string, () => Promise<{ default: AnyExecutor }>>>;

/** Kept apart, since an extension may take a name of the library's, whose composites still mean their own. */
export interface BlockRegistry {
  library: Executors;
  extensions: Executors;
}

/** For each `builtin blocktype` of the library, the file of its name in a folder here. */
export const builtinBlocks: BlockRegistry = { library: executors, extensions: {} };
