import { columnReference } from '../../../language/formula/column-reference.ts';
import type { Help, Signature } from '../../../language/functions/function.ts';
import { functions } from '../../../language/functions/functions.ts';
import { summaries } from '../../../language/functions/summaries.ts';
import type { Port } from '../../../language/value.ts';
import { typeTitle } from '../../ground/document/definitions-in.ts';

/** A function or a summary. */
export type Callable = Help & Signature;

const callables = (isTotal: boolean): readonly Callable[] =>
  isTotal ? [...summaries, ...functions] : functions;

export interface Completion {
  label: string;
  detail: string;
  insert: string;
  /** How far before the end of `insert` the cursor goes. */
  back?: number;
}

export function columnCompletion({ name, type }: Port): Completion {
  return { label: name, detail: typeTitle(type), insert: columnReference(name) };
}

export function functionCompletion({ name, signature, operands }: Callable): Completion {
  return { label: signature, detail: '', insert: `${name}()`, back: operands.length > 0 ? 1 : 0 };
}

export function namesOf({ name, spreadsheetNames = [] }: Callable): string[] {
  return [name, ...spreadsheetNames].map((spelling) => spelling.toLowerCase());
}

const MOST_OFFERED = 8;

/** What could finish the name before the cursor, and where that name starts. */
export function completionsAt(
  before: string,
  columns: Port[],
  isTotal = false,
): { from: number; options: Completion[] } {
  const closed = blanked(before);
  const [word = ''] = /["'`][^]*$|[\p{L}_][\p{L}\d_]*$/u.exec(closed) ?? [];
  const begun = /^\p{L}|^_/u.test(word) ? (begunColumn(closed, word, columns) ?? word) : word;
  const from = before.length - begun.length;
  if (begun === '' || /^["']/.test(begun)) return { from, options: [] };
  const typed = before.slice(from).replace('`', '').toLowerCase();
  const named = columns.map(columnCompletion);
  // A finished name needs no list: Enter then means "done".
  if (named.some(({ insert, label }) => insert === before.slice(from) || label === begun))
    return { from, options: [] };
  const starting = named.filter(({ label }) => label.toLowerCase().startsWith(typed));
  const holding = named.filter(
    (option) => !starting.includes(option) && option.label.toLowerCase().includes(typed),
  );
  const calls = begun.startsWith('`')
    ? []
    : callables(isTotal).filter((entry) => namesOf(entry).some((name) => name.startsWith(typed)));
  return {
    from,
    options: [...starting, ...calls.map(functionCompletion), ...holding].slice(0, MOST_OFFERED),
  };
}

/** The start of a column's name that the word goes on with, as in `Unit pr`. */
function begunColumn(before: string, word: string, columns: Port[]): string | undefined {
  const longest = Math.max(0, ...columns.map(({ name }) => name.length));
  for (let length = Math.min(longest, before.length); length > word.length; length--) {
    const begun = before.slice(-length);
    const startsWord = !/[\p{L}\d_]/u.test(before.at(-length - 1) ?? '');
    if (startsWord && columns.some(({ name }) => name.toLowerCase().startsWith(begun.toLowerCase())))
      return begun;
  }
  return undefined;
}

/** The function in whose parentheses the cursor stands. */
export function functionAt(before: string, isTotal = false): Callable | undefined {
  const open: string[] = [];
  for (const [token, name] of blanked(before).matchAll(/["'`][^]*$|(\w*)\s*\(|\)/g)) {
    if (name !== undefined) open.push(name.toLowerCase());
    else if (token === ')') open.pop();
  }
  return open
    .toReversed()
    .map((name) => callables(isTotal).find((entry) => namesOf(entry).includes(name)))
    .find((entry) => entry !== undefined);
}

/** With each finished text and each name in backticks blotted out. */
function blanked(formula: string): string {
  return formula.replaceAll(/"[^"]*"|'[^']*'|`[^`]*`/g, (quoted) => '#'.repeat(quoted.length));
}
