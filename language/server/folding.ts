import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver-types';
import { tokenize } from '../grammar/lexer.ts';

/** Braces, lists and comments of several lines. A closing bracket's line stays in sight. */
export function foldingRanges(text: string): FoldingRange[] {
  const { tokens, hidden } = tokenize(text);
  const ranges: FoldingRange[] = hidden.map(({ startLine = 1, endLine = 1 }) => ({
    startLine: startLine - 1,
    endLine: endLine - 1,
    kind: FoldingRangeKind.Comment,
  }));
  const openLines: number[] = [];
  for (const { image, startLine: line = 1 } of tokens) {
    if (image === '{' || image === '[') openLines.push(line);
    else if (image === '}' || image === ']')
      ranges.push({ startLine: (openLines.pop() ?? line) - 1, endLine: line - 2 });
  }
  return ranges
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((a, b) => a.startLine - b.startLine);
}
