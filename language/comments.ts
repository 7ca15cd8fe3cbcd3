import type { Span } from './view/document-view.ts';

export interface Comment extends Span {
  text: string;
}

export const commentOrString =
  /\/\/[^\r\n]*|\/\*[^]*?\*\/|"""[^]*?"{3,}|"[^"\r\n]*"|'[^'\r\n]*'|`[^`\r\n]*`/g;
const licence = /SPDX-|copyright/i;

export const lineBreak = /\r\n?|\n/;

export const isTall = (text: string): boolean => lineBreak.test(text);

/** The comments in a stretch of text that holds no regular expression, such as the gap between two tokens. */
export function commentsIn(text: string, from = 0, to = text.length): Comment[] {
  return Array.from(text.slice(from, to).matchAll(commentOrString))
    .filter((match) => match[0].startsWith('/'))
    .map((match) => ({ from: from + match.index, to: from + match.index + match[0].length, text: match[0] }));
}

export function endsInLineComment(text: string): boolean {
  const last = commentsIn(text).at(-1);
  return last?.to === text.length && last.text.startsWith('//');
}

/** The comments that follow `offset` and end its line, with the space before them. Often empty. */
export function trailingComments(text: string, offset: number): string {
  const trail = /(?:[ \t]*\/\*(?:(?!\*\/)[^])*\*\/)*(?:[ \t]*\/\/[^\r\n]*)?(?=[ \t]*(?:[\r\n]|$))/y;
  trail.lastIndex = offset;
  return trail.exec(text)?.[0] ?? '';
}

/**
 * The comments that make an element's note: those right before it, with no blank line in between.
 * `gap` runs from the token before the element up to the element.
 */
export function noteComments(text: string, gap: Span): Comment[] {
  const startsFile = gap.from === 0;
  const from = startsFile ? 0 : gap.from + trailingComments(text, gap.from).length;
  const note: Comment[] = [];
  let next = gap.to;
  for (const comment of commentsIn(text, from, gap.to).reverse()) {
    const between = text.slice(comment.to, next);
    if (between.trim() !== '' || between.split(lineBreak).length > 2) break;
    note.push(comment);
    next = comment.from;
  }
  return startsFile && note.some((comment) => licence.test(comment.text)) ? [] : note.reverse();
}

/** What comments say, without their marks. */
export function noteText(comments: Pick<Comment, 'text'>[]): string {
  return comments.map(({ text }) => withoutMarks(text)).join('\n');
}

function withoutMarks(comment: string): string {
  if (comment.startsWith('//')) return comment.replace(/^\/\/ ?/, '');
  return comment
    .slice(2, -2)
    .replace(/^\*+|\*+$/g, '')
    .split(lineBreak)
    .map((line, index) => (index === 0 ? line : line.replace(/^\s*(\*+ ?)?/, '')).trimEnd())
    .join('\n')
    .trim();
}
