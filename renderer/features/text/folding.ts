import { codeFolding, foldGutter, foldService, matchBrackets } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';

function foldAt(state: EditorState, lineStart: number, lineEnd: number): { from: number; to: number } | null {
  const bracket = state.sliceDoc(lineStart, lineEnd).search(/[{[]\s*(?:\/\/.*\s*)?$/);
  if (bracket < 0) return null;
  const match = matchBrackets(state, lineStart + bracket, 1, { maxScanDistance: 200_000 });
  return match?.matched && match.end && match.end.from > lineEnd && match.start.from === lineStart + bracket
    ? { from: match.start.to, to: match.end.from }
    : null;
}

export const folding: Extension = [foldService.of(foldAt), codeFolding(), foldGutter()];
