import { ChangeRefused } from '../edit/change.ts';
import { rawText } from '../grammar/quoting.ts';

export type Quote = '"' | "'";

const escapes: Record<string, string> = {
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
  '\0': '\\0',
};

/**
 * A string ends at the first quote of its own kind, even after a backslash, so a quote cannot be escaped.
 * Only where neither kind will do is it a raw text, which Jayvee itself does not know.
 */
export function stringLiteral(text: string, preferred: Quote = '"'): string {
  if (!text.isWellFormed())
    throw new ChangeRefused('The text holds half a character, which cannot be saved.');
  const body = Array.from(text, (character) => escapes[character] ?? character).join('');
  const quotes = [preferred, preferred === '"' ? "'" : '"'];
  const unused = quotes.find((quote) => !text.includes(quote));
  if (unused) return unused + body + unused;
  // The one exception: a lone backslash at the end takes the closing quote as its character.
  const onlyLast = quotes.find((quote) => text.indexOf(quote) === text.length - 1);
  if (onlyLast) return `${onlyLast}${body.slice(0, -1)}\\${onlyLast}`;
  const raw = rawText(text);
  if (raw) return raw;
  throw new ChangeRefused(`A text cannot hold both ' and three " in a row. Leave one of the two out.`);
}

/** The language has no exponents, so they are written out. */
export function numberLiteral(value: number | bigint): string {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new ChangeRefused(`${value} is not a number that Jayvee can write.`);
  }
  const [, sign, first, fraction = '', exponent] = /^(-?)(\d)\.?(\d+)?e(.+)$/.exec(String(value)) ?? [];
  if (exponent === undefined) return String(value);
  const shift = Number(exponent);
  return shift < 0
    ? `${sign}0.${'0'.repeat(-shift - 1)}${first}${fraction}`
    : `${sign}${first}${fraction.padEnd(shift, '0')}`;
}
