// No Langium import, so that the page can use it.
import { asDateTime, dateAtMidnight } from '../dates/calendar.ts';
import { isDate, isDateTime, readIso } from '../dates/iso.ts';

/** A date or datetime is its ISO text: `2024-03-09`, `2024-03-09T14:45:10`. */
interface ValueOf {
  text: string;
  integer: number;
  decimal: number;
  boolean: boolean;
  date: string;
  datetime: string;
}

export type Primitive = 'text' | 'integer' | 'decimal' | 'boolean' | 'date' | 'datetime';

export type Scalar = ValueOf[Primitive];

export interface PrimitiveFacts<Value = Scalar> {
  /** Types of one family compare with each other. */
  family: 'text' | 'number' | 'boolean' | 'date';
  /** For a message about the text of a pipeline. */
  words: [one: string, several: string];
  /** For a message about a cell. It completes "… is not". */
  cellWords: string;
  /** What other languages call it. */
  foreignNames: RegExp;
  /** A value of the type, as Jayvee source. */
  example: string;
  /** From the text of a cell or runtime parameter to a value, or to `undefined`. Nothing is trimmed. */
  parse: (text: string) => Value | undefined;
  /** Whether a computed value is of the type. Infinity is of none. */
  holds: (value: unknown) => boolean;
  /** The wider type that it agrees with, and how a value becomes one of that. */
  widens?: { to: Primitive; convert: (value: never) => string | number };
}

const decimalForm = /^[+-]?(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:[eE][+-]?\d+)?$/;

function parseDecimal(text: string): number | undefined {
  if (!decimalForm.test(text)) return undefined;
  const number = Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number : undefined;
}

function parseInteger(text: string): number | undefined {
  const number = parseDecimal(text);
  return Number.isInteger(number) ? number : undefined;
}

function parseBoolean(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return word === 'true' ? true : word === 'false' ? false : undefined;
}

/** The types that a column can have. What treats them differently elsewhere is a `Record<Primitive, …>` too. */
export const primitives: { readonly [Name in Primitive]: PrimitiveFacts<ValueOf[Name]> } = {
  text: {
    family: 'text',
    words: ['a text', 'texts'],
    cellWords: 'text',
    foreignNames: /^(string|str|varchar|char)$/i,
    example: '""',
    parse: (text) => text,
    holds: (value) => typeof value === 'string',
  },
  integer: {
    family: 'number',
    words: ['an integer', 'integers'],
    cellWords: 'a whole number',
    foreignNames: /^(int|bigint|long)$/i,
    example: '0',
    parse: parseInteger,
    holds: (value) => Number.isInteger(value) || typeof value === 'bigint',
    widens: { to: 'decimal', convert: Number },
  },
  decimal: {
    family: 'number',
    words: ['a decimal', 'decimals'],
    cellWords: 'a number',
    foreignNames: /^(float|double|real|number|numeric)$/i,
    example: '0',
    parse: parseDecimal,
    holds: (value) => Number.isFinite(value) || typeof value === 'bigint',
  },
  boolean: {
    family: 'boolean',
    words: ['true or false', 'values that are true or false'],
    cellWords: 'true or false',
    foreignNames: /^bool$/i,
    example: 'false',
    parse: parseBoolean,
    holds: (value) => typeof value === 'boolean',
  },
  date: {
    family: 'date',
    words: ['a date', 'dates'],
    cellWords: 'a date',
    foreignNames: /^day$/i,
    example: 'date(2000, 1, 1)',
    parse: (text) => dateAtMidnight(readIso(text)),
    holds: (value) => typeof value === 'string' && isDate(value),
    widens: { to: 'datetime', convert: asDateTime },
  },
  datetime: {
    family: 'date',
    words: ['a date with a time', 'dates with a time'],
    cellWords: 'a date with a time',
    foreignNames: /^(timestamp|time)$/i,
    example: 'toDateTime("2000-01-01T00:00")',
    parse: readIso,
    holds: (value) => typeof value === 'string' && isDateTime(value),
  },
};

export const primitiveNames = Object.keys(primitives) as readonly Primitive[];

export const isPrimitive = (name: string | undefined): name is Primitive =>
  name !== undefined && Object.hasOwn(primitives, name);

export const familyOf = (primitive: Primitive): PrimitiveFacts['family'] => primitives[primitive].family;
