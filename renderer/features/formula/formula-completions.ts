import { columnReference } from '../../../language/formula/column-reference.ts';
import type { Port } from '../../../language/value.ts';
import { typeTitle } from '../../ground/document/definitions-in.ts';

export interface Completion {
  label: string;
  detail: string;
  insert: string;
}

export const formulaWords: Completion[] = [
  ['round', 'to the nearest whole number', 'round '],
  ['floor', 'round down', 'floor '],
  ['ceil', 'round up', 'ceil '],
  ['sqrt', 'square root', 'sqrt '],
  ['pow', '2 pow 3 is 8', 'pow '],
  ['root', '8 root 3 is 2', 'root '],
  ['uppercase', 'text in capitals', 'uppercase '],
  ['lowercase', 'text in small letters', 'lowercase '],
  ['replace', 'Name replace /a/ with "b"', 'replace /old/ with "new"'],
  ['matches', 'whether a pattern is found', 'matches /pattern/'],
  ['asInteger', 'text as a whole number', 'asInteger '],
  ['asDecimal', 'text as a number', 'asDecimal '],
  ['asBoolean', 'text as true or false', 'asBoolean '],
  ['and', 'both are true', 'and '],
  ['or', 'at least one is true', 'or '],
  ['not', 'the opposite', 'not '],
].map(([label = '', detail = '', insert = '']) => ({ label, detail, insert }));

const MOST_OFFERED = 8;

/** What could finish the name before the cursor, and where that name starts. */
export function completionsAt(before: string, columns: Port[]): { from: number; options: Completion[] } {
  const closed = before.replaceAll(/"[^"]*"|'[^']*'|`[^`]*`/g, (quoted) => '#'.repeat(quoted.length));
  const [begun = ''] = /["'`][^]*$|[\p{L}_][\p{L}\d_]*$/u.exec(closed) ?? [];
  const from = before.length - begun.length;
  if (begun === '' || /^["']/.test(begun)) return { from, options: [] };
  const typed = before.slice(from).replace('`', '').toLowerCase();
  const named = columns.map(({ name, type }) => ({
    label: name,
    detail: typeTitle(type),
    insert: columnReference(name),
  }));
  const all = begun.startsWith('`') ? named : [...named, ...formulaWords];
  // A finished name needs no list: Enter then means "done".
  if (all.some(({ insert }) => insert.trim() === before.slice(from))) return { from, options: [] };
  const starting = all.filter(({ label }) => label.toLowerCase().startsWith(typed));
  const holding = named.filter(
    (option) => !starting.includes(option) && option.label.toLowerCase().includes(typed),
  );
  return { from, options: [...starting, ...holding].slice(0, MOST_OFFERED) };
}
