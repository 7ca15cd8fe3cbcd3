// SQLite keeps a date as the text that it is given, so one day must have one spelling in a column.
import type { DatabaseSync } from 'node:sqlite';
import { asDateTime, dateAtMidnight } from '../../../language/dates/calendar.ts';
import { dropsPartOfDate } from '../load/refusal.ts';
import type { SqliteTarget } from './load-plan.ts';
import { columnsOf, type SqliteColumn } from './schema.ts';
import { folded } from './sql.ts';

/** The table's own column for each that is loaded. */
export function storedColumnsOf(database: DatabaseSync, { table, columns }: SqliteTarget): SqliteColumn[] {
  const byName = new Map(columnsOf(database, table).map((column) => [folded(column.name), column]));
  return columns.map(({ name }) => byName.get(folded(name))!);
}

/** For each loaded column: from the SQL of a value to that of the same as the table's column spells it. */
export function dateConversions(database: DatabaseSync, target: SqliteTarget): ((value: string) => string)[] {
  return storedColumnsOf(database, target).map((stored, index) => {
    const { name, primitive } = target.columns[index]!;
    const toDate = (value: string): string => {
      const date = dateAtMidnight(value);
      if (date === undefined) throw dropsPartOfDate(target.table, name, stored.type, value);
      return date;
    };
    const convert =
      primitive === 'date' && stored.primitive === 'datetime'
        ? asDateTime
        : primitive === 'datetime' && stored.primitive === 'date'
          ? toDate
          : undefined;
    if (!convert) return (value) => value;
    database.function(`jayvee_date_${index}`, (value) => (value === null ? null : convert(value as string)));
    return (value) => `jayvee_date_${index}(${value})`;
  });
}
