import { dateReader, dateTimeReader } from '../../language/dates/date-format.ts';
import { withAllDigits } from '../../language/evaluate/exact-integers.ts';
import { primitives, type Primitive } from '../../language/types/primitives.ts';

/** A cell's value, or `undefined` if its text is none of that type. */
export type CellReader = (text: string) => string | number | bigint | boolean | undefined;

/** Reads cells as a TableInterpreter with a column list does: it ignores spaces round all but texts. */
export function cellReader(primitive: Primitive, spellings: Spellings = {}): CellReader {
  return readers[primitive](spellings);
}

interface Spellings {
  groupSeparator?: string;
  dateFormats?: readonly string[];
}

const readers: Record<Primitive, (spellings: Spellings) => CellReader> = {
  text: () => (text) => text,
  integer: ({ groupSeparator = '' }) => ungrouping(readInteger, groupSeparator),
  decimal: ({ groupSeparator = '' }) => ungrouping(readDecimal, groupSeparator),
  boolean: () => readBoolean,
  date: ({ dateFormats = [] }) => dateReader(dateFormats),
  datetime: ({ dateFormats = [] }) => dateTimeReader(dateFormats),
};

function ungrouping(read: CellReader, groupSeparator: string): CellReader {
  if (groupSeparator === '') return read;
  const ungrouped = ungrouper(groupSeparator);
  return (text) => {
    const digits = ungrouped(text.trim());
    return digits === undefined ? undefined : read(digits);
  };
}

function readBoolean(text: string): boolean | undefined {
  if (text === 'true') return true;
  if (text === 'false') return false;
  return primitives.boolean.parse(text.trim());
}

const powersOfTen = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [MINUS, COMMA, DOT, ZERO] = [45, 44, 46, 48];

/** Up to 15 digits and a power of ten are exact doubles, so one division rounds just as `Number` does. */
function readDecimal(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > 15) return primitives.decimal.parse(text.trim());
  const first = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let at = first; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (point < 0 && (code === DOT || code === COMMA)) point = at;
    else return primitives.decimal.parse(text.trim());
  }
  if (first === length || point === length - 1) return undefined;
  const value = point < 0 ? digits : digits / powersOfTen[length - 1 - point]!;
  return first === 1 ? -value : value;
}

function readInteger(text: string): number | bigint | undefined {
  const value = readDecimal(text);
  if (value === undefined || Number.isSafeInteger(value)) return value;
  return Number.isInteger(value) ? withAllDigits(value, text) : undefined;
}

function ungrouper(separator: string): (text: string) => string | undefined {
  const escaped = separator.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  // Nobody groups a number that starts with a zero: 0.125 is a fraction.
  const grouped = new RegExp(`^[+-]?(?!0${escaped})\\d{1,3}(?:${escaped}\\d{3})+(?!\\d)`);
  return (text) => {
    if (!text.includes(separator)) return text;
    const whole = grouped.exec(text)?.[0];
    const rest = text.slice(whole?.length);
    return whole === undefined || rest.includes(separator)
      ? undefined
      : whole.replaceAll(separator, '') + rest;
  };
}
