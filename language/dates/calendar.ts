// A date or datetime is its ISO text, which sorts as the days do. All sums are in UTC, so no zone matters.

export interface DateParts {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

const DAY = 86_400_000;
const DATE_LENGTH = 10;
const MIDNIGHT = 'T00:00:00';

export const padded = (number: number, width = 2): string => String(number).padStart(width, '0');

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** None if there is no such day. Years have four digits, so that texts sort rightly. */
export function dateOf(year: number, month: number, day: number): string | undefined {
  const exists =
    year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? `${padded(year, 4)}-${padded(month)}-${padded(day)}` : undefined;
}

export function dateTimeOf(parts: DateParts): string | undefined {
  const { hour, minute, second, millisecond } = parts;
  const date = dateOf(parts.year, parts.month, parts.day);
  if (date === undefined || hour > 23 || minute > 59 || second > 59) return undefined;
  const fraction = millisecond === 0 ? '' : `.${padded(millisecond, 3)}`;
  return `${date}T${padded(hour)}:${padded(minute)}:${padded(second)}${fraction}`;
}

export function partsOf(value: string): DateParts {
  const digits = (from: number, to: number): number => Number(value.slice(from, to));
  return {
    year: digits(0, 4),
    month: digits(5, 7),
    day: digits(8, 10),
    hour: digits(11, 13),
    minute: digits(14, 16),
    second: digits(17, 19),
    millisecond: digits(20, 23),
  };
}

export const asDate = (value: string): string => value.slice(0, DATE_LENGTH);

/** A date counts as its midnight. */
export const asDateTime = (value: string): string =>
  value.length === DATE_LENGTH ? value + MIDNIGHT : value;

/** None unless it is at midnight, since its time would be lost. */
export const dateAtMidnight = (dateTime: string | undefined): string | undefined =>
  dateTime?.endsWith(MIDNIGHT) ? asDate(dateTime) : undefined;

/** Since 1970. */
export const millisecondsOf = (value: string): number => Date.parse(`${asDateTime(value)}Z`);

/** None outside the years 1 to 9999. */
export function dateTimeAt(milliseconds: number): string | undefined {
  const time = new Date(milliseconds);
  const year = time.getUTCFullYear();
  return year >= 1 && year <= 9999 ? time.toISOString().replace(/(\.000)?Z$/, '') : undefined;
}

export const dayNumberOf = (value: string): number => millisecondsOf(asDate(value)) / DAY;

const withTimeOf = (value: string, date: string | undefined): string | undefined =>
  date && asDate(date) + value.slice(DATE_LENGTH);

export const addDays = (value: string, days: number): string | undefined =>
  withTimeOf(value, dateTimeAt((dayNumberOf(value) + days) * DAY));

/** A day that the new month lacks becomes its last. */
export function addMonths(value: string, months: number): string | undefined {
  const parts = partsOf(value);
  const count = parts.year * 12 + parts.month - 1 + months;
  const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
  return withTimeOf(value, dateOf(year, month, Math.min(parts.day, daysInMonth(year, month))));
}

/** Monday is 1. */
export const weekdayOf = (value: string): number => new Date(millisecondsOf(value)).getUTCDay() || 7;

/** An ISO week belongs to the year that has its Thursday. */
export function weekOf(value: string): number {
  const thursday = (dayNumberOf(value) + 4 - weekdayOf(value)) * DAY;
  const newYear = new Date(thursday).setUTCMonth(0, 1);
  return Math.floor((thursday - newYear) / DAY / 7) + 1;
}
