import type { Span } from '../../../../language/view/document-view.ts';

const withoutSpace = (text: string): string => text.replaceAll(/\s/g, '');

/**
 * The word of the editor's text at which an error stands, given its offset in the query as the file has it.
 * The two differ in indentation. None if they differ in more, since the error is then of an older query.
 */
export function errorPlace(written: string, offset: number, shown: string): Span | undefined {
  if (withoutSpace(written) !== withoutSpace(shown)) return undefined;
  const marks = Array.from(shown.matchAll(/\S/g), ({ index }) => index);
  const from = marks[withoutSpace(written.slice(0, offset)).length];
  if (from === undefined) {
    // The query ends too early.
    const to = shown.trimEnd().length;
    return { from: to - (shown.trimEnd().split(/\s/).at(-1)?.length ?? 0), to };
  }
  const word = /^(?:(?:"(?:[^"\n]|"")*"|[\p{L}\p{N}_]+)\.?)+|^'[^'\n]*'?|^./u.exec(shown.slice(from));
  return { from, to: from + (word?.[0].length ?? 0) };
}
