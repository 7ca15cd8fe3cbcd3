import { existsSync } from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import { isRefusal } from '../load/refusal.ts';
import { planLoad, type SqliteTarget } from './load-plan.ts';
import { schemaOf, tableOrView } from './schema.ts';
import { quoted, rowsOf } from './sql.ts';

export interface LoadForecast {
  lost: string[];
  replacesRows: boolean;
}

const harmless: LoadForecast = { lost: [], replacesRows: false };

/** What a load would do to the database as it is now. It holds no lock afterwards. */
export function lookAhead(target: SqliteTarget, patienceMilliseconds: number): LoadForecast {
  const { file, table, dropTable } = target;
  if (!existsSync(file)) return harmless;
  try {
    // Not read-only, which could not undo what a killed run has left.
    using database = new DatabaseSync(file, { timeout: patienceMilliseconds });
    const { lost } = planLoad(database, target);
    const replaces = dropTable && tableOrView(schemaOf(database), table) !== undefined;
    const replacesRows = replaces && rowsOf(database, `select 1 from ${quoted(table)} limit 1`).length > 0;
    return { lost, replacesRows };
  } catch (error) {
    // Without patience it is only a glance: another loader of this run may hold the database.
    if (patienceMilliseconds > 0 || isRefusal(error)) throw error;
    return harmless;
  }
}
