import type { BlockContext, BlockExecutor, PendingLoad } from '../../executor.ts';
import { explaining } from '../../io/load/explaining.ts';
import { keyOf, type DatabaseSettings } from '../../io/load/key.ts';
import { warnOfEmptying, warnOfLosses, warnOfUnwritten } from '../../io/load/warnings.ts';
import { connect } from '../../io/postgres/connect.ts';
import { databaseAddress, postgresFault, type Connection } from '../../io/postgres/connection.ts';
import { planLoad, type LoadPlan, type PostgresTarget } from '../../io/postgres/load-plan.ts';
import { holdsRows, lockTarget, publish } from '../../io/postgres/publish.ts';
import { copyInto, createStagingTable } from '../../io/postgres/staging-table.ts';
import { readStoredTable, resolveSchema, type StoredTable } from '../../io/postgres/stored-table.ts';
import type { TableValue } from '../../values.ts';

type Settings = Connection & DatabaseSettings & { schema: string };
type Context = BlockContext<Settings>;

const LONGEST_NAME_BYTES = 63;

export default {
  async run(input, context) {
    const { table, dropTable } = context.properties;
    const explained = explaining(context, (error) => {
      context.signal.throwIfAborted();
      return postgresFault(error, context.properties, table);
    });
    checkName(table, context, 'table');
    for (const { name } of input.columns) checkName(name, context);
    const key = keyOf(input, context);
    const client = await explained(() => connect(context));

    const target = await explained(async (): Promise<PostgresTarget> => {
      const schema = await resolveSchema(client, context.properties.schema);
      const written = input.columns.map(({ name }) => name);
      const { rows } = await client.query<{ names: string[] }>('SELECT $1::name[]::text[] AS names', [
        written,
      ]);
      const columns = input.columns.map(({ type }, index) => ({
        name: rows[0]!.names[index]!,
        primitive: type.primitive,
      }));
      return { schema, table, columns, dropTable, key };
    });
    const before = await explained(() => readStoredTable(client, target.schema.name, table));
    // An earlier loader may yet change the columns of the table that this one adds to.
    const early: LoadPlan =
      context.commitsFirst || dropTable
        ? await explained(() => agreedPlan(target, before, context))
        : { action: before ? 'append' : 'create', alterations: [], lost: [] };

    // Each statement is to see what others have committed before it, whatever the server's default.
    await explained(() => client.query('BEGIN ISOLATION LEVEL READ COMMITTED'));
    const staging = await explained(() => createStagingTable(client, target, early));
    const { rows, inputFault } = await explained(() => copyInto(client, staging, input, context.signal));
    if (inputFault) throw inputFault;
    if (rows === 0 && dropTable && before && (await explained(() => holdsRows(client, target))))
      warnOfEmptying(`the table "${table}"`, context);

    return {
      kind: 'load',
      commit: () =>
        explained(async () => {
          // The table may have changed while the rows came.
          const stored = await lockTarget(client, target);
          const plan = await agreedPlan(target, stored, context);
          const counts = await publish(client, { target, stored, plan, staging });
          // On its own, so that a Stop during the wait for a lock still rolls back.
          await client.query('COMMIT');
          if (counts) warnOfUnwritten(rows, counts, context);
          const place = databaseAddress(context.properties);
          return {
            kind: 'postgres',
            place,
            schema: target.schema.name,
            table,
            rows: counts?.written ?? rows,
          };
        }),
    };
  },
} satisfies BlockExecutor<TableValue, PendingLoad, Settings>;

async function agreedPlan(
  target: PostgresTarget,
  stored: StoredTable | undefined,
  context: Context,
): Promise<LoadPlan> {
  const plan = planLoad(target, stored);
  const kept = plan.action === 'refill' || plan.action === 'append' ? stored!.columns : [];
  for (const { name } of kept.filter(({ type }) => type === 'real')) {
    if (target.columns.some((column) => column.name === name && column.primitive === 'decimal'))
      context.warn(`The table's column "${name}" is of type real, which keeps only about 6 digits.`, 'table');
  }
  await warnOfLosses(target.table, plan.lost, context);
  return plan;
}

function checkName(name: string, context: Context, property?: string): void {
  if (name === '' || name.includes('\0')) {
    throw context.error('PostgreSQL takes no name that is empty or holds a NUL character.', property);
  }
  if (Buffer.byteLength(name) > LONGEST_NAME_BYTES) {
    context.warn(`PostgreSQL cuts the name "${name}" to ${LONGEST_NAME_BYTES} bytes.`, property);
  }
}
