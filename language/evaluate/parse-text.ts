import type { Primitive } from '../value.ts';
import type { Scalar } from './values.ts';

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

/** From the text of a cell or runtime parameter to a value, or to `undefined`. Nothing is trimmed. */
export const textParsers: Record<Primitive, (text: string) => Scalar | undefined> = {
  text: (text) => text,
  integer: parseInteger,
  decimal: parseDecimal,
  boolean: parseBoolean,
};
