import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BlockContext, BlockExecutor, PendingLoad } from '../../executor.ts';
import { explaining } from '../../io/load/explaining.ts';
import { keyOf, type DatabaseSettings } from '../../io/load/key.ts';
import { warnOfEmptying, warnOfLosses, warnOfUnwritten, type RowCounts } from '../../io/load/warnings.ts';
import type { SqliteTarget } from '../../io/sqlite/load-plan.ts';
import { lookAhead } from '../../io/sqlite/look-ahead.ts';
import { pack, type PackedBatch } from '../../io/sqlite/packed-batch.ts';
import { sqliteFault } from '../../io/sqlite/sqlite-fault.ts';
import { lockPatienceMilliseconds, TableWriter } from '../../io/sqlite/table-writer.ts';
import { WriterThread } from '../../io/sqlite/writer-thread.ts';
import type { TableValue } from '../../values.ts';

type Settings = DatabaseSettings & { file: string };

type Context = BlockContext<Settings>;

/** A table of up to this many batches is not worth a thread. It waits in memory, and is written on commit. */
const batchesToHold = 8;

export default {
  async run(table, context) {
    const target = targetOf(table, context);
    const primitives = target.columns.map(({ primitive }) => primitive);
    const staged = context.commitsFirst ? undefined : context.temporaryFile();
    const explained = explaining(context, (error) => sqliteFault(error, target.file, target.table));

    async function warnOfHarm(patience: number, isEmpty = false): Promise<void> {
      const { lost, replacesRows } = await explained(() => lookAhead(target, patience));
      if (isEmpty && replacesRows) warnOfEmptying(`the table "${target.table}"`, context);
      await warnOfLosses(target.table, lost, context);
    }
    // An earlier loader may yet make the table that this one adds to.
    const looksEarly = context.commitsFirst || target.dropTable;
    const earlyPatience = context.commitsFirst ? lockPatienceMilliseconds : 0;
    if (looksEarly) await warnOfHarm(earlyPatience);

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
    let counts = await explained(() => thread?.finish());
    if (staged !== undefined) await explained(() => thread?.commit());
    if (looksEarly && rows === 0) await warnOfHarm(earlyPatience, true);

    return {
      kind: 'load',
      async commit() {
        if (thread && staged === undefined) {
          await explained(() => thread!.commit());
        } else {
          // The database may have changed while the rows came.
          await warnOfHarm(lockPatienceMilliseconds, rows === 0);
          await context.settleRisks();
          counts = await explained(() => writeAtOnce(target, held, thread && staged, context));
        }
        if (counts) warnOfUnwritten(rows, counts, context);
        return { kind: 'sqlite', place: target.file, table: target.table, rows: counts?.written ?? rows };
      },
    };
  },
} satisfies BlockExecutor<TableValue, PendingLoad, Settings>;

function targetOf(input: TableValue, context: Context): SqliteTarget {
  const { columns } = input;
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
    key: keyOf(input, context),
    columns: columns.map(({ name, type }) => ({ name, primitive: type.primitive })),
  };
}

function startThread(target: SqliteTarget, staged: string | undefined, context: Context): WriterThread {
  if (staged === undefined) prepareFolder(target.file, context);
  const thread = new WriterThread(
    staged === undefined ? target : { ...target, file: staged, dropTable: true, key: [] },
  );
  context.defer(() => thread.close());
  return thread;
}

function writeAtOnce(
  target: SqliteTarget,
  batches: PackedBatch[],
  staged: string | undefined,
  context: Context,
): RowCounts | undefined {
  prepareFolder(target.file, context);
  const writer = new TableWriter(target);
  try {
    if (staged !== undefined) writer.expectManyRows();
    writer.begin(staged);
    for (const batch of batches) writer.insert(batch);
    const counts = writer.finish();
    writer.commit();
    return counts;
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
