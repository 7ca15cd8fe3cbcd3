import { dateTimeAt, dateTimeOf, millisecondsOf } from './calendar.ts';

const isoForm =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:Z| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/;

/** The datetime that an ISO 8601 text names, in UTC if it has an offset. Digits past the millisecond are cut. */
export function readIso(text: string): string | undefined {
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
  const minutesAhead = (field(9) * 60 + field(10)) * (found[8] === '-' ? -1 : 1);
  return dateTimeAt(millisecondsOf(written) - minutesAhead * 60_000);
}
