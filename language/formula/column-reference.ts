// No Langium import, so that the formula box can use it on the main thread.
import { joiningWords, prefixWords, reservedWords } from '../grammar/words.ts';

const literals = new Set(['value', 'invalid', 'missing']);

/** How a formula names a column: as it is, or in backticks. A backtick in the name is written twice. */
export function columnReference(name: string): string {
  const isKeyword = [reservedWords, joiningWords, prefixWords, literals].some((words) => words.has(name));
  return /^[A-Za-z_]\w*$/.test(name) && !isKeyword ? name : `\`${name.replaceAll('`', '``')}\``;
}
