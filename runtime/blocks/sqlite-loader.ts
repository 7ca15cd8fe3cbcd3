import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BlockContext, BlockExecutor, PendingLoad } from '../executor.ts';
import { pack, type PackedBatch } from '../sqlite/packed-batch.ts';
import { sqliteFault } from '../sqlite/sqlite-fault.ts';
import { TableWriter, type SqliteTarget } from '../sqlite/table-writer.ts';
import { WriterThread } from '../sqlite/writer-thread.ts';
import type { TableValue } from '../values.ts';

interface Settings {
  table: string;
  file: string;
  dropTable: boolean;
}

type Context = BlockContext<Settings>;

/** A table of up to this many batches is not worth a thread. It waits in memory, and is written on commit. */
const batchesToHold = 8;

export default {
  async run(table, context) {
    const target = targetOf(table, context);
    const primitives = target.columns.map(({ primitive }) => primitive);
    const staged = context.commitsFirst ? undefined : context.temporaryFile();
    const explained = async <T>(work: () => T | Promise<T>): Promise<T> => {
      try {
        return await work();
      } catch (error) {
        const { message, property } = sqliteFault(error, target.file, target.table);
        throw context.error(message, property);
      }
    };

    const held: PackedBatch[] = [];
    let thread: WriterThread | undefined;
    let rows = 0;
    for await (const batch of table.batches) {
      if (batch.lines.length === 0) continue;
      rows += batch.lines.length;
      held.push(pack(batch, primitives));
      if (!thread && held.length <= batchesToHold) continue;
      await explained(async () => {
        thread ??= startThread(target, staged, context);
        for (const packed of held.splice(0)) await thread.insert(packed);
      });
    }
    await explained(() => thread?.finish(staged === undefined ? 'flush' : 'commit'));

    return {
      kind: 'load',
      async commit() {
        if (thread && staged === undefined) await explained(() => thread!.finish('commit'));
        else await explained(() => writeAtOnce(target, held, thread && staged, context));
        return { kind: 'sqlite', place: target.file, table: target.table, rows };
      },
    };
  },
} satisfies BlockExecutor<TableValue, PendingLoad, Settings>;

function targetOf({ columns }: TableValue, context: Context): SqliteTarget {
  const { table, file, dropTable } = context.properties;
  const unwritable = [table, ...columns.map(({ name }) => name)].find((name) => name.includes('\0'));
  if (unwritable !== undefined) {
    throw context.error(
      `SQLite allows no zero character in a name, as in ${JSON.stringify(unwritable)}.`,
      'table',
    );
  }
  return {
    file: context.resolvePath(file),
    table,
    dropTable,
    columns: columns.map(({ name, type }) => ({ name, primitive: type.primitive })),
  };
}

function startThread(target: SqliteTarget, staged: string | undefined, context: Context): WriterThread {
  if (staged === undefined) prepareFolder(target.file, context);
  const thread = new WriterThread(
    staged === undefined ? target : { ...target, file: staged, dropTable: true },
  );
  context.defer(() => thread.close());
  return thread;
}

function writeAtOnce(
  target: SqliteTarget,
  batches: PackedBatch[],
  staged: string | undefined,
  context: Context,
): void {
  prepareFolder(target.file, context);
  const writer = new TableWriter(target);
  try {
    if (staged !== undefined) writer.expectManyRows();
    writer.begin(staged);
    for (const batch of batches) writer.insert(batch);
    writer.commit();
  } finally {
    writer.close();
  }
}

function prepareFolder(file: string, context: Context): void {
  if (existsSync(file)) return;
  mkdirSync(dirname(file), { recursive: true });
  // SQLite would only say that it cannot open the file.
  accessSync(dirname(file), constants.W_OK);
  context.removeIfEmpty(file);
}
