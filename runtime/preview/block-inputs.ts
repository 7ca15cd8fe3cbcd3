import type { Engine } from '../engine/engine.ts';
import type { TableColumn, TableValue } from '../values.ts';
import { isWhole, type PreviewedBlock } from './previewed-block.ts';
import { replay } from './sample.ts';
import { watched, Workspace } from './workspace.ts';

export interface InputTable {
  /** The input that its pipe enters, and the name of the block that it comes from. */
  input: string;
  block: string;
  columns: TableColumn[];
  /** The file that all of it comes from, if there is one. Otherwise its batches tell. */
  file: string | undefined;
  /** Otherwise it is a sample, and the preview's `revision` changes when all rows have been read. */
  isWhole: boolean;
  /** Each call gives a fresh stream. */
  open(): TableValue;
}

/**
 * Lends `work` the tables that reach a block, whether or not that is set up, and an engine. A pipe that brings no
 * table yet is left out.
 */
export async function withInputTables<Result>(
  { block, sources, sampled }: PreviewedBlock,
  signal: AbortSignal,
  work: (tables: InputTable[], engine: Engine) => Promise<Result>,
): Promise<Result> {
  const workspace = new Workspace(sampled.options, signal);
  async function* untilAborted({ batches }: TableValue): TableValue['batches'] {
    for await (const batch of batches) {
      signal.throwIfAborted();
      yield batch;
    }
  }
  const tables = sources.flatMap((source, index): InputTable[] => {
    const { status, output, run } = source.sampled;
    if (status !== 'ready' || output?.kind !== 'table') return [];
    const { input, name } = block.sources[index]!;
    const open = (): TableValue => {
      const table = watched(
        (source.cached?.open(workspace).value ?? replay(output)) as TableValue,
        undefined,
      );
      return { ...table, batches: untilAborted(table) };
    };
    return [{ input, block: name, columns: output.columns, file: run.file, isWhole: isWhole(source), open }];
  });
  try {
    return await work(tables, workspace.engine);
  } finally {
    await workspace.dispose();
  }
}
