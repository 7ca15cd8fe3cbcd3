import type { LeafCstNode } from 'langium';
import { commentsIn, lineBreak, type Comment } from '../comments.ts';
import { tokenize } from '../grammar/lexer.ts';
import { parseSource } from '../sources/parse-source.ts';
import { tokensOf } from '../tokens.ts';
import { spacingOf, type Spacing } from './spacing.ts';
import { defaultStyle, styleOf } from './style.ts';

const usualIndentation = new Set(['\t', '  ', '    ']);

/**
 * Tidies the white space and changes nothing else, so every comment stays. It keeps the file's line ends
 * and its kind of indentation. Text with a syntax error comes back as it is.
 */
export function format(text: string): string {
  const { ast, parsed } = parseSource(text, undefined, 'file');
  if (parsed.parserErrors.length > 0) return text;
  const tokens = tokensOf(ast);
  const indentation = indentationOf(text);
  let formatted = new Formatter(text, indentation).format(tokens);
  // The result may no longer show the kind of indentation, and formatting it again must change nothing.
  const shown = indentationOf(formatted);
  if (shown !== indentation) formatted = new Formatter(text, shown).format(tokens);
  // Where a regex ends depends on the rest of its line.
  const images = tokenize(formatted).tokens.map((token) => token.image);
  return parsed.tokens.every((token, index) => token.image === images[index]) ? formatted : text;
}

function indentationOf(text: string): string {
  const { indentation } = styleOf(text);
  return usualIndentation.has(indentation) ? indentation : defaultStyle.indentation;
}

class Formatter {
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly indentation: string;
  private result = '';
  /** How far the text has been read. */
  private offset = 0;
  private afterLineComment = false;

  constructor(text: string, indentation: string) {
    this.text = text;
    this.lineEnd = styleOf(text).lineEnd;
    this.indentation = indentation;
  }

  format(tokens: LeafCstNode[]): string {
    spacingOf(tokens).forEach((spacing, index) => {
      const token = tokens[index] as LeafCstNode;
      this.writeGap(token.offset, spacing, /^[[{]$/.test(tokens[index - 1]?.text ?? ''));
      this.write(token.text, token.end);
    });
    for (const comment of commentsIn(this.text, this.offset)) {
      const breaks = this.breaksBefore(comment.from);
      this.writeComment(comment, breaks, 0);
    }
    const mark = this.text.startsWith('\uFEFF') ? '\uFEFF' : '';
    return mark + this.result + (this.result === '' ? '' : this.lineEnd);
  }

  /** Writes the comments and the white space up to the next token. */
  private writeGap(end: number, { space, depth, starts, closes }: Spacing, afterOpening: boolean): void {
    const comments = commentsIn(this.text, this.offset, end);
    const isTall = lineBreak.test(this.text.slice(this.offset, end));
    const breaksLine = space === 'line' || space === 'blank line';
    // Line breaks that must come before the token or its note, whatever the author wrote.
    let owed = space === 'blank line' ? 2 : breaksLine ? 1 : 0;
    let most = afterOpening || !(starts || closes) ? 1 : 2;
    for (const comment of comments) {
      const written = this.breaksBefore(comment.from);
      const trails = written === 0 && (isTall || closes === true);
      const breaks = trails ? 0 : Math.max(owed, Math.min(written, most));
      this.writeComment(comment, breaks, closes ? depth + 1 : depth);
      if (breaks > 0 || written > 0) owed = 0;
      if (breaks > 0 && (starts || closes)) most = 2;
    }
    const written = this.breaksBefore(end);
    const keepsBreak = breaksLine || space === 'kept' || space === 'kept or none' || comments.length > 0;
    const kept = keepsBreak ? Math.min(written, closes ? 1 : most) : 0;
    const hugs =
      (space === 'none' || space === 'kept or none') &&
      (comments.length === 0 || /^[;,]/.test(this.text.slice(end, end + 1)));
    this.separate(Math.max(owed, kept, closes && breaksLine ? 1 : 0), depth, hugs ? '' : ' ');
  }

  private writeComment(comment: Comment, breaks: number, depth: number): void {
    this.separate(breaks, depth, ' ');
    const isLine = comment.text.startsWith('//');
    this.write(isLine || breaks === 0 ? comment.text : this.shifted(comment, depth), comment.to);
    this.afterLineComment = isLine;
  }

  /** A comment of several lines moves as a whole. */
  private shifted({ from, text }: Comment, depth: number): string {
    const oldIndent = /[ \t]*$/.exec(this.text.slice(this.offset, from))?.[0] ?? '';
    const [first = '', ...rest] = text.split(/(?<=\n)/);
    const isBlank = (line: string): boolean => line.trim() === '';
    if (!rest.every((line) => isBlank(line) || line.startsWith(oldIndent))) return text;
    const indent = this.indentation.repeat(depth);
    return (
      first + rest.map((line) => (isBlank(line) ? line : indent + line.slice(oldIndent.length))).join('')
    );
  }

  private breaksBefore(offset: number): number {
    return Math.min(2, this.text.slice(this.offset, offset).split(lineBreak).length - 1);
  }

  private separate(breaks: number, depth: number, otherwise: string): void {
    if (this.result === '') return;
    const count = Math.max(breaks, this.afterLineComment ? 1 : 0);
    this.result += count > 0 ? this.lineEnd.repeat(count) + this.indentation.repeat(depth) : otherwise;
  }

  private write(text: string, end: number): void {
    this.result += text;
    this.offset = end;
    this.afterLineComment = false;
  }
}
