import { functionNameFor, summaryNameFor } from '../functions/unknown-function.ts';
import { prefixFunctions } from '../functions/functions.ts';
import { endOfColumn, endOfRawText, nameOfColumn, rawQuotes } from '../grammar/quoting.ts';
import { endOfRegex } from '../grammar/regex-literal.ts';
import type { Span } from '../view/document-view.ts';
import { operatorWords } from './column-reference.ts';

export interface FormulaProblem extends Span {
  message: string;
}

/** A piece of what somebody typed into the formula box. */
export interface TypedToken extends Span {
  kind: 'column' | 'function' | 'word' | 'number' | 'text' | 'symbol' | 'comment' | 'other';
  /** Of a column: its name. Of a function or word: ours for it. Else as it was typed. */
  text: string;
}

export interface KnownNames {
  /** None where the text does not tell the table's columns, so that any name may be one. */
  columns: ReadonlyMap<string, unknown> | undefined;
  /** Those of the composite around the formula. */
  properties: ReadonlyMap<string, unknown>;
  /** Summaries are among them. */
  isTotal?: boolean | undefined;
}

const infixWords = new Set('and or xor pow root in matches replace with if else'.split(' '));
const literalWords = new Set(['invalid', 'missing']);

const word = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const piece = new RegExp(
  [
    String.raw`(?<text>(?:"[^"]*")+|"[^"]*|'[^']*'?|[“„][^“”"]*[“”"])`,
    String.raw`(?<comment>//.*|/\*[^]*?\*/)`,
    String.raw`(?<number>(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,3})?)`,
    `(?<word>${word.source})`,
    String.raw`(?<symbol>[=!<>]=|<>|&&|\|\||\S)`,
  ].join('|'),
  'gu',
);

/** Splits a formula, and tells columns from functions and from the language's own words. */
export function typedTokens(formula: string, known: KnownNames): TypedToken[] | FormulaProblem {
  const tokens: TypedToken[] = [];
  let previous: TypedToken | undefined;
  for (let offset = 0; ; offset = tokens.at(-1)!.to) {
    piece.lastIndex = offset;
    const found = piece.exec(formula);
    if (!found) return tokens;
    const [text] = found;
    const from = found.index;
    const kind = Object.keys(found.groups!).find((name) => found.groups![name]) as TypedToken['kind'];
    const plain: TypedToken = { kind, text, from, to: from + text.length };
    const token =
      kind === 'word' ? wordAt(formula, plain, previous, known) : longerAt(formula, plain, previous, known);
    if ('message' in token) return token;
    tokens.push(token);
    if (kind !== 'comment') previous = token;
  }
}

const endsOperand = (token: TypedToken | undefined): boolean =>
  token !== undefined &&
  (token.kind === 'word'
    ? /^(true|false)$/.test(token.text)
    : token.kind !== 'symbol' || /^[)\]]$/.test(token.text));

/** What only starts with the token: a raw text, a pattern, or a column that is not a plain word. */
function longerAt(
  formula: string,
  token: TypedToken,
  previous: TypedToken | undefined,
  { columns }: KnownNames,
): TypedToken | FormulaProblem {
  const { from, text } = token;
  const upTo = (kind: TypedToken['kind'], to: number): TypedToken => ({
    kind,
    text: formula.slice(from, to),
    from,
    to,
  });
  if (text === '`') {
    const to = endOfColumn(formula, from);
    if (!to) return { from, to: formula.length, message: 'Put ` at the end of this column name.' };
    return { kind: 'column', text: nameOfColumn(formula.slice(from, to)), from, to };
  }
  const endOfRaw = text.startsWith(rawQuotes) && text !== '""""' && endOfRawText(formula, from);
  if (endOfRaw) return upTo('other', endOfRaw);
  if (text === '/' && !endsOperand(previous))
    return upTo('other', endOfRegex(formula, from) ?? formula.length);
  // As Excel's tables and Power Query write a column.
  const [bracketed, name = ''] = (text === '[' && /^\[@?\[?([^\]]*)\]\]?/.exec(formula.slice(from))) || [];
  if (bracketed && previous?.text !== 'in' && columns?.has(name))
    return { kind: 'column', text: name, from, to: from + bracketed.length };
  const spelled = token.kind === 'number' && spelledOutAt(formula, from, columns);
  return spelled && /\p{L}/u.test(spelled.text) ? spelled : token;
}

function wordAt(
  formula: string,
  token: TypedToken,
  previous: TypedToken | undefined,
  { columns, properties, isTotal }: KnownNames,
): TypedToken {
  const { text, from, to } = token;
  const lower = text.toLowerCase();
  const isColumn = columns?.has(text) === true;
  if (endsOperand(previous) && infixWords.has(lower)) return { ...token, text: lower };
  const spelled = spelledOutAt(formula, from, columns);
  const isLonger = spelled !== undefined && spelled.to > to;
  if (/^\s*\(/.test(formula.slice(to))) {
    if (isLonger) return spelled;
    const summary = isTotal ? summaryNameFor(text) : undefined;
    return {
      ...token,
      kind: 'function',
      text: summary ?? functionNameFor(text) ?? (operatorWords.has(lower) ? lower : text),
    };
  }
  // `Price - tax` subtracts, also if a column is called so. But two words in a row can only be one name.
  if (isLonger && (!isColumn || nextWordAt(formula, to))) return spelled;
  if (operatorWords.has(text) || prefixFunctions.has(text)) return token;
  if (properties.has(text) || (literalWords.has(text) && !isColumn)) return { ...token, kind: 'other' };
  if (operatorWords.has(lower) && !isColumn) return { ...token, text: lower };
  let end = to;
  while (!isColumn && nextWordAt(formula, end)) end = nextWordAt(formula, end)!;
  return { kind: 'column', text: formula.slice(from, end), from, to: end };
}

/** The end of a word that follows behind one space, unless that is an operator. */
function nextWordAt(formula: string, offset: number): number | undefined {
  word.lastIndex = offset + 1;
  const [next] = (formula[offset] === ' ' && word.exec(formula)) || [];
  return next && !infixWords.has(next.toLowerCase()) ? word.lastIndex : undefined;
}

/** The longest of the columns whose name stands at the offset. */
function spelledOutAt(formula: string, from: number, columns: KnownNames['columns']): TypedToken | undefined {
  const endsWord = (name: string): boolean => !/^[\p{L}\p{N}_]/u.test(formula.slice(from + name.length));
  const [text] = [...(columns?.keys() ?? [])]
    .filter((name) => name !== '' && formula.startsWith(name, from) && endsWord(name))
    .sort((a, b) => b.length - a.length);
  return text === undefined ? undefined : { kind: 'column', text, from, to: from + text.length };
}
