import { addMinutes, asDate, asDateTime, dateTimeOf, hasRealDay } from './calendar.ts';

const dateForm = /^\d{4}-\d\d-\d\d$/;
const dateTimeForm = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.(?!000)\d{3})?$/;
/** As databases and web services mostly write it. */
const usualForm = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;
const isoForm =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:Z| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/;

/** Whether a text is a date, spelt as its cell is. */
export const isDate = (text: string): boolean => dateForm.test(text) && hasRealDay(text);

export const isDateTime = (text: string): boolean => dateTimeForm.test(text) && hasRealDay(text);

/** The datetime that an ISO 8601 text names, in UTC if it has an offset. Digits past the millisecond are cut. */
export function readIso(text: string): string | undefined {
  if (isDateTime(text) || isDate(text)) return asDateTime(text);
  if (usualForm.test(text) && hasRealDay(text)) return `${asDate(text)}T${text.slice(11, 19)}`;
  const found = isoForm.exec(text);
  if (!found) return undefined;
  const field = (group: number): number => Number(found[group] ?? 0);
  const written = dateTimeOf({
    year: field(1),
    month: field(2),
    day: field(3),
    hour: field(4),
    minute: field(5),
    second: field(6),
    millisecond: Number(found[7]?.slice(0, 3).padEnd(3, '0') ?? 0),
  });
  if (written === undefined || found[8] === undefined) return written;
  return addMinutes(written, (field(9) * 60 + field(10)) * (found[8] === '-' ? 1 : -1));
}
