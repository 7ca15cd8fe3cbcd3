import type { Lexer, LexerResult } from 'langium';
import { kindsInCalls } from './calls.ts';
import { endOfColumn, endOfRawText, rawQuotes } from './quoting.ts';
import { endOfRegex } from './regex-literal.ts';
import type { Token } from './token.ts';
import { TokenKinds } from './token-kinds.ts';
import { joiningWords, leadingWords, prefixWords, reservedWords } from './words.ts';

export type { Token };

const symbols = '-> <= >= == != { } [ ] ( ) ; : , . * / % + - < >'.split(' ');
const tokenTypes: Lexer['definition'] = Object.fromEntries(
  [
    ...'ID NUMBER ROW STRING COLUMN FUNCTION REGEX MEMBER_DOT ML_COMMENT SL_COMMENT UNKNOWN'.split(' '),
    ...'value constraints blocktype iotype constrainttype'.split(' '),
    ...[reservedWords, joiningWords, leadingWords, prefixWords, symbols].flatMap((list) => [...list]),
  ].map((name) => [name, { name }]),
);

const space = /\s+/y;
const word = /[A-Za-z_]\w*/y;
const foreignWord = /[\p{L}\p{M}\w]+/uy;
const letters = /[A-Za-z_]+/y;
const number = /\d+(?:\.\d+)?/y;
const restOfLine = /[^\n\r]*/y;
const backticks = /`+/y;
/** Up to a `;` that ends its line, or to a line that starts with `}`. */
const restOfStatement = /[^]*?(?=;[ \t}]*$|[\n\r][ \t]*\}|$(?![^]))/my;
const symbol = /->|[<>=!]=|[{}[\]();:,.*/%+\-<>]/y;
const unknown = /[^\s\w"'`{}[\]();:,.*/%+\-<>]+/y;

/**
 * Splits a text into tokens and comments. Which words are keywords and where a regex ends depends on the
 * place, which Langium's own lexer cannot see.
 * @param unclosedQuotes The offsets of quotes and backticks that are to count as never closed.
 */
export function tokenize(
  text: string,
  unclosedQuotes: readonly number[] = [],
): LexerResult & { tokens: Token[] } {
  const tokens: Token[] = [];
  const hidden: Token[] = [];
  const kinds = new TokenKinds(text);
  let offset = 0;
  let line = 1;
  let lineStart = 0;

  const endOf = (pattern: RegExp): number => {
    pattern.lastIndex = offset;
    return pattern.test(text) ? pattern.lastIndex : offset;
  };
  const moveTo = (end: number): void => {
    for (; offset < end; offset++) {
      const code = text.charCodeAt(offset);
      if (code === 10 || (code === 13 && text.charCodeAt(offset + 1) !== 10)) {
        line++;
        lineStart = offset + 1;
      }
    }
  };
  const add = (kind: string, end: number, fault?: string): void => {
    const tokenType = tokenTypes[kind]!;
    const token: Token = {
      image: text.slice(offset, end),
      startOffset: offset,
      endOffset: end - 1,
      startLine: line,
      startColumn: offset - lineStart + 1,
      endLine: 0,
      endColumn: 0,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
      fault,
    };
    moveTo(end);
    token.endLine = line;
    token.endColumn = end - lineStart;
    if (kind === 'ML_COMMENT' || kind === 'SL_COMMENT') hidden.push(token);
    else {
      tokens.push(token);
      kinds.advance(kind);
    }
  };
  // What closes the statement is left out, so that the lines below still parse.
  const endOfUnclosed = (): number => {
    let end = endOf(restOfLine);
    while (end > offset + 1 && ' \t;,)]}'.includes(text[end - 1]!)) end--;
    return end;
  };

  const readString = (quote: string): void => {
    const close = unclosedQuotes.includes(offset) ? -1 : text.indexOf(quote, offset + 1);
    if (close >= 0) add('STRING', close + 1);
    else add('STRING', endOfUnclosed(), `This text is never closed. Put ${quote} at its end.`);
  };
  const readRawText = (): void => {
    const end = unclosedQuotes.includes(offset) ? undefined : endOfRawText(text, offset);
    if (end) return add('STRING', end);
    const startsBelow = text.slice(offset, endOf(restOfLine)).trim() === rawQuotes;
    const fault = `This text is never closed. Put ${rawQuotes} at its end.`;
    add('STRING', startsBelow ? endOf(restOfStatement) : endOfUnclosed(), fault);
  };
  const readColumn = (): void => {
    const isOperand = kinds.operandComes;
    // The fence of a Markdown code block.
    if (!isOperand && text.startsWith('```', offset)) return add('UNKNOWN', endOf(backticks));
    const end = unclosedQuotes.includes(offset) ? undefined : endOfColumn(text, offset);
    if (end && (isOperand || !/[\n\r]/.test(text.slice(offset, end)))) add('COLUMN', end);
    else
      add('COLUMN', endOfUnclosed(), 'This column is never closed. Put a backtick at the end of its name.');
  };
  const readSlash = (): void => {
    const second = text[offset + 1];
    if (second === '/') return add('SL_COMMENT', endOf(restOfLine));
    if (second === '*') {
      const close = text.indexOf('*/', offset + 2);
      if (close >= 0) return add('ML_COMMENT', close + 2);
      return add('ML_COMMENT', text.length, 'This comment is never closed. Put `*/` at its end.');
    }
    if (!kinds.regexMayStart) return add('/', offset + 1);
    const end = endOfRegex(text, offset);
    if (end) add('REGEX', end);
    else add('REGEX', endOfUnclosed(), 'This pattern is never closed. Put `/` at its end, on the same line.');
  };
  const readWord = (end: number): void => {
    if (text.charCodeAt(end) > 127 && endOf(foreignWord) > end)
      return add('ID', endOf(foreignWord), 'A name can hold only the letters A to Z, digits and `_`.');
    if (end === offset) return add('UNKNOWN', endOf(unknown));
    const kind = kinds.ofWord(text.slice(offset, end), end, tokens.at(-1)?.endLine !== line);
    const isColumn = kind === 'ID' && kinds.inCell && !/^(row|column)$/.test(tokens.at(-1)!.image);
    add(kind, isColumn ? endOf(letters) : end);
  };

  for (moveTo(endOf(space)); offset < text.length; moveTo(endOf(space))) {
    const first = text[offset]!;
    if (first === '"' && text.startsWith(rawQuotes, offset)) readRawText();
    else if (first === '`') readColumn();
    else if (first === '"' || first === "'") readString(first);
    else if (first === '/') readSlash();
    else if (first === '.') add(kinds.ofDot(offset + 1), offset + 1);
    else if (first >= '0' && first <= '9') {
      const end = endOf(number);
      add(kinds.inCell && !text.slice(offset, end).includes('.') ? 'ROW' : 'NUMBER', end);
    } else {
      const end = endOf(symbol);
      if (end > offset) add(text.slice(offset, end), end);
      else readWord(endOf(word));
    }
  }
  for (const [token, kind] of kindsInCalls(tokens)) {
    token.tokenType = tokenTypes[kind]!;
    token.tokenTypeIdx = token.tokenType.tokenTypeIdx ?? 0;
  }
  return { tokens, hidden, errors: [] };
}

export const jayveeLexer: Lexer = { definition: tokenTypes, tokenize: (text) => tokenize(text) };
