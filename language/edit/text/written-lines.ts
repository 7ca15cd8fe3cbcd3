import { tokenize } from '../../grammar/lexer.ts';
import type { Lines } from '../../print/layout.ts';

/**
 * A statement as somebody wrote it, ready to stand at another depth or in a file of other habits.
 * `outer` is the indentation of its first line, and `step` one level, where it comes from.
 */
export function writtenLines(source: string, outer: string, step: string): Lines {
  const { tokens, hidden } = tokenize(source);
  const tallStrings = tokens.filter((token) => /[\r\n]/.test(token.image));
  const isInString = (offset: number): boolean =>
    tallStrings.some(({ startOffset, image }) => offset > startOffset && offset < startOffset + image.length);
  const breaks = [...source.matchAll(/\r\n?|\n/g)].filter(({ index }) => !isInString(index));
  const starts = [0, ...breaks.map((found) => found.index + found[0].length)];

  const stepWidth = step.includes('\t') ? 4 : step.length;
  const widthOf = (indent: string): number => indent.replaceAll('\t', ' '.repeat(stepWidth)).length;
  const lines = starts.map((start, index) => {
    const line = source.slice(start, breaks[index]?.index);
    const text = line.replace(/^[ \t]*/, '');
    const width = Math.max(0, widthOf(line.slice(0, line.length - text.length)) - widthOf(outer));
    return { depth: Math.floor(width / stepWidth), text: text && ' '.repeat(width % stepWidth) + text };
  });
  return { kind: 'lines', lines, joinable: hidden.length === 0 };
}
