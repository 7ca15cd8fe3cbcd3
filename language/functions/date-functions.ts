import {
  addDays,
  addMonths,
  asDate,
  asDateTime,
  dateOf,
  dayNumberOf,
  partsOf,
  weekdayOf,
  weekOf,
} from '../dates/calendar.ts';
import { dateTimeReader, dateWriter, formatProblem } from '../dates/date-format.ts';
import { failed } from '../evaluate/failure.ts';
import { MISSING, type Cell } from '../evaluate/values.ts';
import { aDate, anInteger, aText, either } from '../types/operands.ts';
import type { FormulaFunction } from './function.ts';

type Converter = (text: string) => string | undefined;

/** A format may come from a column, so only so many are kept. */
function byFormat(
  use: 'read' | 'write',
  make: (format: string) => Converter,
): (format: string) => Converter | undefined {
  const made = new Map<string, Converter | undefined>();
  return (format) => {
    const known = made.get(format);
    if (known || made.has(format)) return known;
    if (made.size >= 200) made.clear();
    return made.set(format, formatProblem(format, use) ? undefined : make(format)).get(format);
  };
}

const readerOf = byFormat('read', (format) => dateTimeReader([format]));
const writerOf = byFormat('write', dateWriter);
const isoReader = dateTimeReader([]);
const badFormat = (): Cell => failed('a date format that cannot be used');
const outOfRange = (): Cell => failed('a date outside the years 1 to 9999');

function toDateTime(text: string, format?: string): Cell {
  if (text.trim() === '') return MISSING;
  const read = format === undefined ? isoReader : readerOf(format);
  return read ? (read(text) ?? failed('a text that is not a date')) : badFormat();
}

const formatAt1 =
  (use: 'read' | 'write') =>
  (text: string, position: number): string | undefined =>
    position === 1 ? formatProblem(text, use) : undefined;

function partOfDate(
  name: string,
  help: string,
  example: number,
  apply: (date: string) => number,
): FormulaFunction {
  const isTime = name === 'hour' || name === 'minute';
  return {
    name,
    signature: `${name}(date)`,
    help,
    example: {
      formula: `${name}(${isTime ? 'toDateTime("2024-03-09 14:45")' : 'date(2024, 3, 9)'})`,
      result: String(example),
    },
    operands: [aDate],
    result: 'integer',
    apply,
  };
}

export const dateFunctions: FormulaFunction[] = [
  {
    name: 'toDate',
    signature: 'toDate(text, format?)',
    help: 'Reads a text as a date, or takes the time off a date. Without a format, the text is like 2024-03-09. An empty text stays empty.',
    example: { formula: 'toDate("9.3.2024", "dd.MM.yyyy")', result: '2024-03-09' },
    spreadsheetNames: ['DATEVALUE'],
    operands: [either(aText, aDate), aText],
    optional: 1,
    result: 'date',
    checkText: formatAt1('read'),
    apply(text: string, format?: string) {
      const value = toDateTime(text, format);
      return typeof value === 'string' ? asDate(value) : value;
    },
    applyToDate: asDate,
  },
  {
    name: 'toDateTime',
    signature: 'toDateTime(text, format?)',
    help: 'Reads a text as a date with a time. A date without one gets midnight. An empty text stays empty.',
    example: {
      formula: 'toDateTime("3/9/24 2:45 PM", "M/d/yy h:mm a")',
      result: '2024-03-09T14:45:00',
    },
    operands: [either(aText, aDate), aText],
    optional: 1,
    result: 'datetime',
    checkText: formatAt1('read'),
    apply: toDateTime,
    applyToDate: asDateTime,
  },
  {
    name: 'date',
    signature: 'date(year, month, day)',
    help: 'A date from its numbers. It fails for a day that does not exist.',
    example: { formula: 'date(2024, 3, 9)', result: '2024-03-09' },
    operands: [anInteger, anInteger, anInteger],
    result: 'date',
    apply: (year: number, month: number, day: number) =>
      dateOf(year, month, day) ?? failed('a day that does not exist'),
  },
  {
    name: 'today',
    signature: 'today()',
    help: 'The day on which the run started, in UTC, so that it is the same on every computer.',
    example: { formula: 'today() > date(2024, 3, 9)', result: 'true' },
    operands: [],
    result: 'date',
    needs: 'run',
    compile:
      (_, { today }) =>
      () =>
        today,
  },
  partOfDate('year', 'The year of a date.', 2024, (date) => partsOf(date).year),
  partOfDate('quarter', 'The quarter of the year, from 1 to 4.', 1, (date) =>
    Math.ceil(partsOf(date).month / 3),
  ),
  partOfDate('month', 'The month, from 1 to 12.', 3, (date) => partsOf(date).month),
  {
    ...partOfDate('week', 'The ISO week. Week 1 holds the first Thursday of the year.', 10, weekOf),
    spreadsheetNames: ['ISOWEEKNUM'],
  },
  partOfDate('day', 'The day of the month.', 9, (date) => partsOf(date).day),
  partOfDate('weekday', 'The day of the week: Monday is 1 and Sunday 7.', 6, weekdayOf),
  partOfDate('hour', 'The hour, from 0 to 23.', 14, (date) => partsOf(date).hour),
  partOfDate('minute', 'The minute, from 0 to 59.', 45, (date) => partsOf(date).minute),
  {
    name: 'addDays',
    signature: 'addDays(date, days)',
    help: 'So many days later, or earlier with a minus.',
    example: { formula: 'addDays(date(2024, 2, 28), 2)', result: '2024-03-01' },
    operands: [aDate, anInteger],
    result: () => [0],
    apply: (date: string, days: number) => addDays(date, days) ?? outOfRange(),
  },
  {
    name: 'addMonths',
    signature: 'addMonths(date, months)',
    help: 'So many months later, or earlier with a minus. A day that the month lacks becomes its last.',
    example: { formula: 'addMonths(date(2024, 1, 31), 1)', result: '2024-02-29' },
    spreadsheetNames: ['EDATE'],
    operands: [aDate, anInteger],
    result: () => [0],
    apply: (date: string, months: number) => addMonths(date, months) ?? outOfRange(),
  },
  {
    name: 'daysBetween',
    signature: 'daysBetween(from, to)',
    help: 'The days from the one date to the other, by the calendar. Times of day do not count.',
    example: { formula: 'daysBetween(date(2024, 3, 1), date(2024, 3, 9))', result: '8' },
    operands: [aDate, aDate],
    result: 'integer',
    apply: (from: string, to: string) => dayNumberOf(to) - dayNumberOf(from),
  },
  {
    name: 'formatDate',
    signature: 'formatDate(date, format)',
    help: 'A date as a text. In the format, yyyy is the year, MM or MMM the month, dd the day, and HH:mm:ss the time.',
    example: { formula: 'formatDate(date(2024, 3, 9), "d MMM yyyy")', result: '"9 Mar 2024"' },
    operands: [aDate, aText],
    result: 'text',
    checkText: formatAt1('write'),
    apply: (date: string, format: string) => writerOf(format)?.(date) ?? badFormat(),
  },
];
