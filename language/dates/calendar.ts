// A date or datetime is its ISO text, which sorts as the days do. No zone matters, since nothing here uses `Date`,
// which is also many times slower at reading and writing such texts.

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
const [HYPHEN, ZERO] = [45, 48];
const DAYS_FROM_YEAR_1_TO_1970 = 719_162;
const daysBeforeMonths = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

const twoDigits = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));

export const padded = (number: number, width = 2): string =>
  (width === 2 && twoDigits[number]) || String(number).padStart(width, '0');

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

const daysBeforeMonth = (year: number, month: number): number =>
  daysBeforeMonths[month - 1]! + (month > 2 && isLeap(year) ? 1 : 0);

const daysInMonth = (year: number, month: number): number =>
  daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);

/** The number of its 1 January. */
function newYearOf(year: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays - DAYS_FROM_YEAR_1_TO_1970;
}

function yearOfDay(dayNumber: number): number {
  const atLeast = Math.floor((dayNumber + DAYS_FROM_YEAR_1_TO_1970) / 365.2425) + 1;
  return dayNumber >= newYearOf(atLeast + 1) ? atLeast + 1 : atLeast;
}

/** Years have four digits, so that texts sort rightly. */
const exists = (year: number, month: number, day: number): boolean =>
  year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);

const digit = (number: number, place: number): number => ZERO + (((number / place) | 0) % 10);

/** None if there is no such day. */
export function dateOf(year: number, month: number, day: number): string | undefined {
  if (!exists(year, month, day)) return undefined;
  // In one piece: a text that is joined has to be copied before it can be read.
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), HYPHEN,
    digit(month, 10), digit(month, 1), HYPHEN, digit(day, 10), digit(day, 1),
  );
}

export function dateTimeOf(parts: DateParts): string | undefined {
  const { hour, minute, second, millisecond } = parts;
  const date = dateOf(parts.year, parts.month, parts.day);
  if (date === undefined || hour > 23 || minute > 59 || second > 59) return undefined;
  if (hour + minute + second + millisecond === 0) return date + MIDNIGHT;
  const fraction = millisecond === 0 ? '' : `.${padded(millisecond, 3)}`;
  return `${date}T${padded(hour)}:${padded(minute)}:${padded(second)}${fraction}`;
}

/** 0 where the value has ended. */
function numberAt(value: string, from: number, to: number): number {
  if (to > value.length) return 0;
  let number = 0;
  for (let at = from; at < to; at++) number = number * 10 + value.charCodeAt(at) - ZERO;
  return number;
}

export const partsOf = (value: string): DateParts => ({
  year: numberAt(value, 0, 4),
  month: numberAt(value, 5, 7),
  day: numberAt(value, 8, 10),
  hour: numberAt(value, 11, 13),
  minute: numberAt(value, 14, 16),
  second: numberAt(value, 17, 19),
  millisecond: numberAt(value, 20, 23),
});

/** Whether a text that is laid out as a date or datetime names a day that exists. */
export const hasRealDay = (text: string): boolean =>
  exists(numberAt(text, 0, 4), numberAt(text, 5, 7), numberAt(text, 8, 10));

export const asDate = (value: string): string => value.slice(0, DATE_LENGTH);

/** A date counts as its midnight. */
export const asDateTime = (value: string): string =>
  value.length === DATE_LENGTH ? value + MIDNIGHT : value;

/** None unless it is at midnight, since its time would be lost. */
export const dateAtMidnight = (dateTime: string | undefined): string | undefined =>
  dateTime?.endsWith(MIDNIGHT) ? asDate(dateTime) : undefined;

/** Days since 1970. */
export function dayNumberOf(value: string): number {
  const year = numberAt(value, 0, 4);
  return newYearOf(year) + daysBeforeMonth(year, numberAt(value, 5, 7)) + numberAt(value, 8, 10) - 1;
}

/** None outside the years 1 to 9999. */
function dateAt(dayNumber: number): string | undefined {
  const year = yearOfDay(dayNumber);
  const daysBefore = dayNumber - newYearOf(year);
  const atLeast = Math.floor(daysBefore / 31) + 1;
  const month = daysBefore >= daysBeforeMonth(year, atLeast + 1) ? atLeast + 1 : atLeast;
  return dateOf(year, month, daysBefore - daysBeforeMonth(year, month) + 1);
}

/** Since 1970. */
export function millisecondsOf(value: string): number {
  const { hour, minute, second, millisecond } = partsOf(value);
  return dayNumberOf(value) * DAY + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
}

const withTimeOf = (value: string, date: string | undefined): string | undefined =>
  date && date + value.slice(DATE_LENGTH);

/** Of a datetime. */
export function addMinutes(value: string, minutes: number): string | undefined {
  const sum = numberAt(value, 11, 13) * 60 + numberAt(value, 14, 16) + minutes;
  const days = Math.floor(sum / 1440);
  const ofDay = sum - days * 1440;
  const date = dateAt(dayNumberOf(value) + days);
  return date && `${date}T${padded(Math.floor(ofDay / 60))}:${padded(ofDay % 60)}${value.slice(16)}`;
}

export const addDays = (value: string, days: number): string | undefined =>
  withTimeOf(value, dateAt(dayNumberOf(value) + days));

/** A day that the new month lacks becomes its last. */
export function addMonths(value: string, months: number): string | undefined {
  const parts = partsOf(value);
  const count = parts.year * 12 + parts.month - 1 + months;
  const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
  return withTimeOf(value, dateOf(year, month, Math.min(parts.day, daysInMonth(year, month))));
}

/** The year 1 began on a Monday. */
const weekdayAt = (dayNumber: number): number => ((dayNumber + DAYS_FROM_YEAR_1_TO_1970) % 7) + 1;

/** Monday is 1. */
export const weekdayOf = (value: string): number => weekdayAt(dayNumberOf(value));

/** An ISO week belongs to the year that has its Thursday. */
export function weekOf(value: string): number {
  const dayNumber = dayNumberOf(value);
  const thursday = dayNumber + 4 - weekdayAt(dayNumber);
  return Math.floor((thursday - newYearOf(yearOfDay(thursday))) / 7) + 1;
}
