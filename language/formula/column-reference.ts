// No Langium import, so that the formula box can use it on the main thread.
import { quotedColumn } from '../grammar/quoting.ts';
import { joiningWords, prefixWords, reservedWords } from '../grammar/words.ts';

/** The formula box takes these in any letter case, unless a column is called so. */
export const operatorWords: ReadonlySet<string> = new Set(
  'true false and or xor not pow root in matches replace with if else'.split(' '),
);

const literals = new Set(['value', 'invalid', 'missing']);

/** How the formula box names a column: as it is, or in backticks. */
export function columnReference(name: string): string {
  const isKeyword =
    [reservedWords, joiningWords, prefixWords, literals].some((words) => words.has(name)) ||
    operatorWords.has(name.toLowerCase());
  return /^[A-Za-z_]\w*$/.test(name) && !isKeyword ? name : quotedColumn(name);
}
