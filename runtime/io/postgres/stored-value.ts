// How a staged value gets into a column of the owner's type. Nothing here depends on the session's DateStyle or TimeZone.
import pg from 'pg';
import { familyOf } from '../../../language/types/primitives.ts';
import type { LoadedColumn } from '../load/column-changes.ts';
import { sqlTypeOf } from './load-plan.ts';
import type { PostgresColumn } from './stored-table.ts';

/** SQL over the staged row `s`. */
export interface StoredValue {
  /** The column's quoted name. */
  name: string;
  /** As it is assigned. */
  value: string;
  /** As it will be stored. */
  storedValue: string;
  /** For a date of which the column may drop a part: the condition under which it would, and the date as we write it. */
  loss?: { where: string; text: string };
}

export function storedValueOf(column: LoadedColumn, stored: PostgresColumn): StoredValue {
  const { type, looseType, takesText } = stored;
  const name = pg.escapeIdentifier(column.name);
  const staged = `s.${name}`;
  const assigning = (value: string): StoredValue => ({ name, value, storedValue: `${value}::${type}` });
  if (type === sqlTypeOf(column)) return assigning(staged);
  // Through text, as `COPY` reads it: a plain cast would round 1.5 to 2, or cut a text to the declared length.
  if (familyOf(column.primitive) !== 'date')
    return assigning(takesText ? staged : `${staged}::text::${looseType}`);

  const text =
    column.primitive === 'date'
      ? `to_char(${staged}::timestamp, 'YYYY-MM-DD')`
      : `replace(to_char(${staged}, 'YYYY-MM-DD"T"HH24:MI:SS.MS'), '.000', '')`;
  if (takesText) return assigning(text);
  if (stored.category !== 'D') return assigning(`${text}::${looseType}`);
  if (!stored.holds.includes('date'))
    return { ...assigning(`NULL::${looseType}`), loss: { where: `${staged} IS NOT NULL`, text } };
  // A time with an offset was brought to UTC as it was read.
  const whole =
    stored.base === 'timestamp with time zone' ? `(${staged}::timestamp AT TIME ZONE 'UTC')` : staged;
  const assigned = assigning(`${whole}::${looseType}`);
  return column.primitive === 'date'
    ? assigned
    : { ...assigned, loss: { where: `${assigned.storedValue} <> ${whole}`, text } };
}
