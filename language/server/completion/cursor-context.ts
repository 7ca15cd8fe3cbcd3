// Where the cursor is, told from the tokens alone: the statement that is being typed is seldom in the AST.
import { isTall } from '../../comments.ts';
import { tokenize, type Token } from '../../grammar/lexer.ts';
import { startsLine, statementAt } from '../../grammar/statements.ts';
import type { Span } from '../../view/document-view.ts';

export interface CursorContext {
  /** The word, string or column that a completion replaces. Empty between tokens. */
  replaced: Span;
  /** The quote or backtick, if the cursor is inside a string or a column. */
  quote?: string;
  /** The tokens of the statement before the cursor. */
  statement: string[];
  /** For each `{` round the cursor, outermost first, the tokens that lead up to it. */
  heads: string[][];
  /** The tokens of the statement before this one. */
  previous: string[];
  /** A few tokens behind the cursor. */
  following: string[];
  /** Whether anything but a comment follows on the cursor's line. */
  lineGoesOn: boolean;
}

const endOf = (token: Token): number => token.startOffset + token.image.length;

function isInside(token: Token, offset: number): boolean {
  const isOpenEnded = token.fault !== undefined || token.image.startsWith('//');
  return token.startOffset < offset && (offset < endOf(token) || (offset === endOf(token) && isOpenEnded));
}

/** The column on the cursor's line that lacks its closing backtick, up to the end of the word at the cursor. */
function halfTypedColumn(text: string, tokens: Token[], offset: number): Span | undefined {
  const index = tokens.findLastIndex(({ image, startOffset }) => image[0] === '`' && startOffset < offset);
  const column = tokens[index];
  if (!column || isTall(text.slice(column.startOffset, offset))) return undefined;
  // It may have taken the opening backtick of a later column for its end.
  const isUnpaired = (): boolean =>
    isTall(column.image) ||
    tokens
      .slice(index, index + 200)
      .some(({ fault, image, startLine }) => fault && image[0] === '`' && startLine === column.startLine);
  if (!column.fault && !(offset < endOf(column) && isUnpaired())) return undefined;
  return { from: column.startOffset, to: offset + /^\w*/.exec(text.slice(offset, offset + 200))![0].length };
}

/** Nothing inside a comment, a pattern or a number. */
export function cursorContext(text: string, offset: number): CursorContext | undefined {
  const { tokens, hidden } = tokenize(text);
  if (hidden.some((comment) => isInside(comment, offset))) return undefined;
  const column = halfTypedColumn(text, tokens, offset);
  if (column) {
    const before = nesting(
      tokens,
      tokens.findIndex(({ startOffset }) => startOffset === column.from),
    );
    return { replaced: column, quote: '`', ...before, following: [], lineGoesOn: true };
  }
  const current = tokens.find((token) =>
    /^\w/.test(token.image) ? token.startOffset < offset && offset <= endOf(token) : isInside(token, offset),
  );
  if (current && !/^["'`A-Za-z_]/.test(current.image)) return undefined;
  const replaced = current ? { from: current.startOffset, to: endOf(current) } : { from: offset, to: offset };
  if (/[\r\n]/.test(current?.image ?? '')) return undefined;

  const count = tokens.findLastIndex((token) => token.startOffset < replaced.from) + 1;
  const after = tokens.slice(current ? count + 1 : count, count + 200);
  return {
    replaced,
    quote: /^["'`]/.exec(current?.image ?? '')?.[0],
    ...nesting(tokens, count),
    following: after.map(({ image }) => image),
    lineGoesOn: after[0] !== undefined && !/[\r\n]/.test(text.slice(replaced.to, after[0].startOffset)),
  };
}

function nesting(tokens: Token[], count: number): Pick<CursorContext, 'statement' | 'heads' | 'previous'> {
  const heads: string[][] = [];
  let statement: string[] = [];
  let previous: string[] = [];
  /** Braces that are part of a statement: those of `use`, a row or a named list. */
  let innerBraces = 0;
  const startStatement = (): void => {
    previous = statement;
    statement = [];
    innerBraces = 0;
  };
  for (let index = 0; index < count; index++) {
    const { image } = tokens[index]!;
    // The statement above may lack its end.
    const goesOn = innerBraces > 0 || /^(->|publish)$/.test(statement.at(-1) ?? '');
    if (!goesOn && startsLine(tokens, index) && statementAt(tokens, index)) startStatement();
    if (image === 'pipeline') heads.length = 0;

    if (image === '{' && !/^(use|:)$/.test(statement.at(-1) ?? '')) {
      heads.push(statement[0] === 'publish' ? statement.slice(1) : statement);
      startStatement();
    } else if (image === '}' && innerBraces === 0) {
      heads.pop();
      startStatement();
    } else if (image === ';') startStatement();
    else {
      if (image === '{') innerBraces++;
      if (image === '}') innerBraces--;
      statement.push(image);
    }
  }
  return { statement, heads, previous };
}
