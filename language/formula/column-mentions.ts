import { prefixFunctions } from '../functions/functions.ts';
import { endOfRegex } from '../grammar/regex-literal.ts';
import type { Span } from '../view/document-view.ts';

export interface ColumnMention extends Span {
  name: string;
}

export interface FormulaProblem extends Span {
  message: string;
}

export const operatorWords: ReadonlySet<string> = new Set([
  ...'true false and or xor not pow root in matches replace with if else'.split(' '),
  ...prefixFunctions.keys(),
]);

const piece =
  /"[^"]*"?|'[^']*'?|\/\/.*|\/\*[^]*?\*\/|`(?:[^`]|``)*`?|[\p{L}_][\p{L}\p{M}\p{N}_]*|\d[\w.]*|[=!<>]=|\S/gu;

/** Plain advice for what people bring along from spreadsheets and other languages. */
const strangers: Record<string, string> = {
  '=': 'To compare two values, write ==. A formula does not start with =.',
  '^': 'For a power, write pow, as in 2 pow 3.',
  '&': 'To require both, write and. Texts cannot be joined.',
  '|': 'To allow either, write or.',
  '!': 'To turn true into false, write not.',
  ';': 'A formula has no semicolon. A list is written as [1, 2, 3].',
};

/** Where a formula names columns. `known` are the table's columns; any other name is listed too. */
export function columnMentions(formula: string, known: string[]): ColumnMention[] | FormulaProblem {
  const mentions: ColumnMention[] = [];
  let previous = '';
  piece.lastIndex = 0;
  for (let found; (found = piece.exec(formula));) {
    const [text] = found;
    const span = { from: found.index, to: found.index + text.length };
    if (Object.hasOwn(strangers, text)) return { ...span, message: strangers[text] as string };
    if (text.startsWith('//')) {
      if (formula.slice(span.to).trim() === '')
        return { ...span, message: 'A formula cannot end in a // comment.' };
    } else if (text === '/' && /^(matches|replace|else|[([,])$/.test(previous)) {
      piece.lastIndex = endOfRegex(formula, span.from) ?? formula.length;
    } else if (text.startsWith('`')) {
      if (text.split('`').length % 2 === 0)
        return { ...span, message: 'Put ` at the end of this column name.' };
      mentions.push({ ...span, name: text.slice(1, -1).replaceAll('``', '`') });
    } else if (/^[\p{L}_]/u.test(text) && !operatorWords.has(text)) {
      const name = known.includes(text) ? text : (spelledOutAt(formula, span.from, known) ?? text);
      piece.lastIndex = span.from + name.length;
      const isLiteral = /^(invalid|missing)$/.test(name) && !known.includes(name);
      if (!isLiteral) mentions.push({ from: span.from, to: piece.lastIndex, name });
    }
    previous = text;
  }
  return mentions;
}

/** A name of several words needs no backticks where it cannot be meant otherwise. */
function spelledOutAt(formula: string, offset: number, known: string[]): string | undefined {
  const endsWord = (name: string): boolean => !/^[\p{L}\p{N}_]/u.test(formula.slice(offset + name.length));
  return known
    .filter((name) => name !== '' && formula.startsWith(name, offset) && endsWord(name))
    .sort((a, b) => b.length - a.length)[0];
}
