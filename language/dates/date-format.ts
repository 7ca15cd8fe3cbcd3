import { dateAtMidnight, dateTimeOf, padded, partsOf, type DateParts } from './calendar.ts';
import { isDate, readIso } from './iso.ts';

const months = 'January February March April May June July August September October November December'.split(
  ' ',
);
const shortMonths = months.map((name) => name.slice(0, 3));
const monthNumbers = new Map(shortMonths.map((name, index) => [name.toLowerCase(), index + 1]));

type Read = DateParts & { afternoon?: number };

/** One run of letters in a format. */
interface Field {
  part: keyof Read;
  write: (parts: DateParts) => string;
  /** What it matches, as a pattern. `loose` is for a number that touches no other. */
  pattern: string;
  loose?: string;
  read: (text: string) => number;
}

const digits = (part: keyof DateParts, width: number): Field => ({
  part,
  write: (parts) => padded(parts[part], width),
  pattern: `\\d{${Math.max(width, 2)}}`,
  read: Number,
});
const oneOrTwo = (part: keyof DateParts, width: number): Field => ({
  ...digits(part, width),
  loose: '\\d\\d?',
});
const onTheClock = (width: number): Field => ({
  ...oneOrTwo('hour', width),
  write: ({ hour }) => padded(hour % 12 || 12, width),
  read: (text) => (Number(text) >= 1 && Number(text) <= 12 ? Number(text) % 12 : Infinity),
});
const monthName = (names: string[]): Field => ({
  part: 'month',
  write: ({ month }) => names[month - 1]!,
  pattern: names.join('|'),
  read: (text) => monthNumbers.get(text.slice(0, 3).toLowerCase())!,
});

const fields: Readonly<Record<string, Field>> = {
  yyyy: digits('year', 4),
  yy: {
    ...digits('year', 2),
    write: ({ year }) => padded(year % 100),
    read: (text) => Number(text) + (Number(text) < 69 ? 2000 : 1900),
  },
  MMMM: monthName(months),
  MMM: monthName(shortMonths),
  MM: oneOrTwo('month', 2),
  M: oneOrTwo('month', 1),
  dd: oneOrTwo('day', 2),
  d: oneOrTwo('day', 1),
  HH: oneOrTwo('hour', 2),
  H: oneOrTwo('hour', 1),
  hh: onTheClock(2),
  h: onTheClock(1),
  mm: digits('minute', 2),
  ss: digits('second', 2),
  SSS: digits('millisecond', 3),
  a: {
    part: 'afternoon',
    write: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
    pattern: 'AM|PM',
    read: (text) => (text.toUpperCase() === 'PM' ? 12 : 0),
  },
};

/** `letters` stand for a field, and `text` for itself. */
type Piece = { letters: string; text?: undefined } | { letters?: undefined; text: string };

function piecesOf(format: string): Piece[] {
  return Array.from(format.matchAll(/''|'((?:[^']|'')*)'|([A-Za-z])\2*|[^]/gu), ([whole, quoted, letter]) => {
    // The T of ISO 8601 is mostly written without its quotes.
    if (letter !== undefined && whole !== 'T') return { letters: whole };
    return { text: (quoted ?? whole).replaceAll("''", "'") };
  });
}

/** Why a format cannot be used, if it cannot. For reading, it must also leave no doubt about the date. */
export function formatProblem(format: string, use: 'read' | 'write'): string | undefined {
  const fault = faultOf(format, use);
  return fault && `The date format "${format}" cannot be used. ${fault}`;
}

function faultOf(format: string, use: 'read' | 'write'): string | undefined {
  const used = piecesOf(format).flatMap(({ letters }) => letters ?? []);
  const unknown = used.find((letters) => !Object.hasOwn(fields, letters));
  if (unknown !== undefined) {
    return Object.hasOwn(fields, unknown.toLowerCase())
      ? `Write ${unknown.toLowerCase()} in place of ${unknown}.`
      : `${unknown} means nothing there. Use ${Object.keys(fields).join(' ')}, and put other letters in single quotes.`;
  }
  const parts = used.map((letters) => fields[letters]!.part);
  const has = (part: keyof Read): boolean => parts.includes(part);
  // Other languages have the two the other way round, and either mistake would give a wrong date.
  const isBeside = (index: number, ...others: (keyof Read)[]): boolean =>
    others.some((other) => other === parts[index - 1] || other === parts[index + 1]);
  const isMonth = (index: number): boolean =>
    isBeside(index, 'day', 'year') && !isBeside(index, 'hour', 'second');
  if (parts.some((part, index) => part === 'minute' && isMonth(index)))
    return 'mm stands for minutes. Write MM for the month.';
  const unquoted = format.replaceAll(/'[^']*'/g, ' ');
  if (/[Hh][:.]?MM?(?!M)/.test(unquoted)) return 'MM stands for the month. Write mm for the minutes.';
  if (use === 'write') return undefined;
  if (!has('year')) return 'It needs a year: yyyy or yy.';
  if (has('day') && !has('month')) return 'It has a day but no month. Write MM for the month.';
  if (new Set(parts).size < parts.length)
    return 'It has the same part twice. MM is the month, mm the minutes.';
  if (used.some((letters) => letters.startsWith('h')) === has('afternoon')) return undefined;
  return 'h and a go together, as in h:mm a. Write HH for the hours 0 to 23.';
}

/** The format must have no problem. */
export function dateWriter(format: string): (value: string) => string {
  const pieces = piecesOf(format).map(({ letters, text }) => text ?? fields[letters]!);
  return (value) => {
    const parts = partsOf(value);
    let text = '';
    for (const piece of pieces) text += typeof piece === 'string' ? piece : piece.write(parts);
    return text;
  };
}

function formatReader(format: string): (text: string) => string | undefined {
  const pieces = piecesOf(format.trim().replace(/\s+/g, ' '));
  const isNumber = (piece: Piece | undefined): boolean =>
    piece?.letters !== undefined && fields[piece.letters]!.pattern.startsWith('\\d');
  const source = pieces.map(({ letters, text }, index) => {
    if (text !== undefined) return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '\\s+');
    const { pattern, loose = pattern } = fields[letters]!;
    return `(${isNumber(pieces[index - 1]) || isNumber(pieces[index + 1]) ? pattern : loose})`;
  });
  const form = new RegExp(`^${source.join('')}$`, 'i');
  const used = pieces.flatMap(({ letters }) => (letters === undefined ? [] : fields[letters]!));
  return (text) => {
    const found = form.exec(text);
    if (!found) return undefined;
    const parts: Read = { year: 0, month: 1, day: 1, hour: 0, minute: 0, second: 0, millisecond: 0 };
    used.forEach(({ part, read }, index) => (parts[part] = read(found[index + 1]!)));
    parts.hour += parts.afternoon ?? 0;
    return dateTimeOf(parts);
  };
}

/** Reads a text as a datetime: by the first of the formats that fits, else as ISO 8601. They must have no problem. */
export function dateTimeReader(formats: readonly string[]): (text: string) => string | undefined {
  const readers = formats.map(formatReader);
  return (text) => {
    const trimmed = text.trim();
    for (const read of readers) {
      const value = read(trimmed);
      if (value !== undefined) return value;
    }
    return readIso(trimmed);
  };
}

/** The same for a date, which takes a time only at midnight. */
export function dateReader(formats: readonly string[]): (text: string) => string | undefined {
  const read = dateTimeReader(formats);
  return (text) => (formats.length === 0 && isDate(text) ? text : dateAtMidnight(read(text)));
}
