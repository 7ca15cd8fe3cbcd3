import { closest } from 'fastest-levenshtein';

const MOST_NAMES = 8;

/** The end of a message about a name that is not there: `It has "a" and "b".` */
export function offeredNames(wanted: string, names: string[]): string {
  if (names.length === 0) return 'It is empty.';
  if (names.length > MOST_NAMES) return `Of its ${names.length}, the nearest is "${closest(wanted, names)}".`;
  const quoted = names.map((name) => `"${name}"`);
  const last = quoted.pop()!;
  return `It has ${quoted.length > 0 ? `${quoted.join(', ')} and ` : 'only '}${last}.`;
}
