const isLineEnd = (character: string | undefined): boolean => character === '\n' || character === '\r';

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineEnd(text[start - 1])) start--;
  return start === 0 && offset > 0 && text.startsWith('\uFEFF') ? 1 : start;
}

/** Where the line break of the line begins. */
export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineEnd(text[end])) end++;
  return end;
}

export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipSpaces(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  return skipSpacesBack(text, offset) === lineStart(text, offset);
}

export function endsLine(text: string, offset: number): boolean {
  const end = skipSpaces(text, offset);
  return end === text.length || isLineEnd(text[end]);
}

export function skipSpaces(text: string, offset: number): number {
  let end = offset;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return end;
}

export function skipSpacesBack(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}

/** The start of the next line. At the last line, the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** The end of the line before. At the first line, its start. */
export function previousLineEnd(text: string, offset: number): number {
  const start = lineStart(text, offset);
  if (!isLineEnd(text[start - 1])) return start;
  return start - (text.endsWith('\r\n', start) ? 2 : 1);
}

/** The blank lines that follow the line of `offset`: how many, and where the line after them starts. */
export function blankLinesAfter(text: string, offset: number): { count: number; end: number } {
  let count = 0;
  let end = nextLineStart(text, offset);
  for (; endsLine(text, end) && lineEnd(text, end) < text.length; count++) end = nextLineStart(text, end);
  return { count, end };
}

/** The blank lines before the line of `offset`: how many, and where the first of them starts. */
export function blankLinesBefore(text: string, offset: number): { count: number; start: number } {
  let count = 0;
  let start = lineStart(text, offset);
  for (; isLineEnd(text[start - 1]) && startsLine(text, previousLineEnd(text, start)); count++) {
    start = lineStart(text, previousLineEnd(text, start));
  }
  return { count, start };
}

/** From 1. */
export function lineNumberAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
