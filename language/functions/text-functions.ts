import { failed } from '../evaluate/failure.ts';
import { MISSING, type Cell } from '../evaluate/values.ts';
import { memoize } from '../memoize.ts';
import { sinceV06 } from '../syntax/syntax.ts';
import { aList, anInteger, aRegex, aText, aValue, either } from '../types/operands.ts';
import type { FormulaFunction } from './function.ts';

const surrogate = /[\uD800-\uDFFF]/;
const longestPadding = 100_000;

/** Something to count and slice by code points. Most texts are that already. */
const charactersOf = (text: string): string | string[] => (surrogate.test(text) ? Array.from(text) : text);

function sliced(text: string, from: number, to?: number): string {
  const part = charactersOf(text).slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

const negativeCount = (): Cell => failed('a count below 0');

function padLeft(text: string, length: number, padding: string): Cell {
  if (length < 0) return negativeCount();
  if (length > longestPadding) return failed('a length above 100,000');
  const lacking = Math.max(0, length - charactersOf(text).length);
  const times = padding === '' ? 0 : Math.ceil(lacking / charactersOf(padding).length);
  return sliced(padding.repeat(times), 0, lacking) + text;
}

function concat(...values: Cell[]): string {
  let text = '';
  for (const value of values) text += value ?? '';
  return text;
}

function part(text: string, separator: string, position: number): Cell {
  if (separator === '') return failed('an empty separator');
  if (position === 0) return MISSING;
  if (position < 0) return text.split(separator).at(position) ?? MISSING;
  // Splitting would make all the other pieces too.
  let start = 0;
  for (let piece = 1; piece < position; piece++) {
    const found = text.indexOf(separator, start);
    if (found < 0) return MISSING;
    start = found + separator.length;
  }
  const end = text.indexOf(separator, start);
  return end < 0 ? text.slice(start) : text.slice(start, end);
}

/** By code points where the pattern allows it, so that a match never holds half a character. */
function withFlags({ source }: RegExp, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    return new RegExp(source, flags);
  }
}
const everywhere = memoize((pattern: RegExp) => withFlags(pattern, 'g'));
const once = memoize((pattern: RegExp) => withFlags(pattern, ''));

function replaceAll(text: string, old: string | RegExp, replacement: string): string {
  if (typeof old !== 'string') return text.replace(everywhere(old), replacement);
  return old === '' ? text : text.replaceAll(old, () => replacement);
}

function extract(text: string, pattern: RegExp): Cell {
  const found = once(pattern).exec(text);
  return found?.[found.length > 1 ? 1 : 0] ?? MISSING;
}

export const textFunctions: FormulaFunction[] = [
  {
    name: 'concat',
    signature: 'concat(a, b, …)',
    help: 'Joins values into one text. Empty ones add nothing.',
    example: { formula: 'concat("Pond ", 7)', result: '"Pond 7"' },
    spreadsheetNames: ['CONCATENATE'],
    operands: [aValue],
    repeats: true,
    result: 'text',
    keepsDigits: true,
    takesNull: true,
    apply: concat,
  },
  {
    name: 'trim',
    signature: 'trim(text)',
    help: 'Takes white space off both ends, no-break spaces too.',
    example: { formula: 'trim("  Alder ")', result: '"Alder"' },
    operands: [aText],
    result: 'text',
    apply: (text: string) => text.trim(),
  },
  {
    name: 'left',
    signature: 'left(text, count)',
    help: 'The first characters.',
    example: { formula: 'left("Alder", 2)', result: '"Al"' },
    operands: [aText, anInteger],
    result: 'text',
    apply: (text: string, count: number) => (count < 0 ? negativeCount() : sliced(text, 0, count)),
  },
  {
    name: 'right',
    signature: 'right(text, count)',
    help: 'The last characters.',
    example: { formula: 'right("Alder", 2)', result: '"er"' },
    operands: [aText, anInteger],
    result: 'text',
    apply: (text: string, count: number) =>
      count < 0 ? negativeCount() : count === 0 ? '' : sliced(text, -count),
  },
  {
    name: 'mid',
    signature: 'mid(text, start, count)',
    help: 'So many characters from a position on. The first position is 1.',
    example: { formula: 'mid("Alder", 2, 3)', result: '"lde"' },
    operands: [aText, anInteger, anInteger],
    result: 'text',
    apply(text: string, start: number, count: number) {
      if (start < 1) return failed('a position below 1');
      return count < 0 ? negativeCount() : sliced(text, start - 1, start - 1 + count);
    },
  },
  {
    name: 'padLeft',
    signature: 'padLeft(text, length, filler)',
    help: 'Fills a text up at its start until it is that long.',
    example: { formula: 'padLeft("17", 4, "0")', result: '"0017"' },
    operands: [aText, anInteger, aText],
    result: 'text',
    apply: padLeft,
  },
  {
    name: 'part',
    signature: 'part(text, separator, position)',
    help: 'Splits a text and gives one piece, or empty if there is none. -1 is the last piece.',
    example: { formula: 'part("Alder, North", ", ", 2)', result: '"North"' },
    operands: [aText, aText, anInteger],
    result: 'text',
    apply: part,
  },
  {
    name: 'contains',
    signature: 'contains(text, wanted)',
    help: 'Whether the one text holds the other. Capitals count.',
    example: { formula: 'contains("Alder Pond", "Pond")', result: 'true' },
    operands: [aText, aText],
    result: 'boolean',
    apply: (text: string, wanted: string) => text.includes(wanted),
  },
  {
    name: 'startsWith',
    signature: 'startsWith(text, start)',
    help: 'Whether a text starts so. Capitals count.',
    example: { formula: 'startsWith("Alder", "al")', result: 'false' },
    operands: [aText, aText],
    result: 'boolean',
    apply: (text: string, start: string) => text.startsWith(start),
  },
  {
    name: 'endsWith',
    signature: 'endsWith(text, end)',
    help: 'Whether a text ends so. Capitals count.',
    example: { formula: 'endsWith("rain.csv", ".csv")', result: 'true' },
    operands: [aText, aText],
    result: 'boolean',
    apply: (text: string, end: string) => text.endsWith(end),
  },
  {
    name: 'replaceAll',
    signature: 'replaceAll(text, old, new)',
    help: 'Replaces a text wherever it stands. With a pattern between slashes as the old one, $1 in the new one is its first group.',
    example: { formula: 'replaceAll("1 234 567", " ", "")', result: '"1234567"' },
    spreadsheetNames: ['SUBSTITUTE'],
    operands: [aText, either(aText, aRegex), aText],
    result: 'text',
    apply: replaceAll,
  },
  {
    name: 'extract',
    signature: 'extract(text, pattern)',
    help: 'What a pattern finds first, or its first group if it has one. Empty if it finds nothing.',
    example: { formula: 'extract("Pond 17b", /\\d+/)', result: '"17"' },
    operands: [aText, aRegex],
    result: 'text',
    apply: extract,
  },
  {
    name: 'uppercase',
    signature: 'uppercase(text)',
    help: 'The text in capitals.',
    example: { formula: 'uppercase("Alder")', result: '"ALDER"' },
    spreadsheetNames: ['UPPER'],
    prefixIn: sinceV06,
    operands: [aText],
    result: 'text',
    apply: (text: string) => text.toUpperCase(),
  },
  {
    name: 'lowercase',
    signature: 'lowercase(text)',
    help: 'The text in small letters.',
    example: { formula: 'lowercase("Alder")', result: '"alder"' },
    spreadsheetNames: ['LOWER'],
    prefixIn: sinceV06,
    operands: [aText],
    result: 'text',
    apply: (text: string) => text.toLowerCase(),
  },
  {
    name: 'lengthof',
    signature: 'lengthof(text)',
    help: 'The length of a text or a list. As in Jayvee, an emoji counts as two characters.',
    example: { formula: 'lengthof("Alder")', result: '5' },
    spreadsheetNames: ['LEN', 'LENGTH'],
    prefixIn: ['next'],
    operands: [either(aText, aList)],
    result: 'integer',
    apply: (value: string | unknown[]) => value.length,
  },
];
