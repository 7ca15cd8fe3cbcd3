// Indentation is read from the file, never assumed.
import { indentService, indentUnit, matchBrackets, type IndentContext } from '@codemirror/language';
import type { Extension, Text } from '@codemirror/state';
import { tokenize } from '../../../language/grammar/lexer.ts';
import { memoize } from '../../../language/memoize.ts';

const LINES_TO_LOOK_AT = 200;

/** The indentation of the first indented line that does not continue a block comment. */
function unitOf(doc: Text): string {
  for (const line of doc.iterLines(1, Math.min(doc.lines, LINES_TO_LOOK_AT) + 1)) {
    const unit = /^(?:\t| +)(?=[^\s*])/.exec(line)?.[0];
    if (unit) return unit;
  }
  return '  ';
}

const rawTextsIn = memoize((doc: Text) => {
  const text = doc.toString();
  return text.includes('"""') ? tokenize(text).tokens.filter(({ image }) => image.startsWith('"""')) : [];
});

/** As the line above, one step deeper after an opening bracket. A closing bracket lines up with its partner. */
function indentationAt(context: IndentContext, position: number): number | null {
  // White space in a raw text is part of its value.
  if (
    rawTextsIn(context.state.doc).some(
      ({ startOffset, endOffset }) => startOffset < position && position <= endOffset!,
    )
  )
    return null;
  const line = context.lineAt(position, 1);
  const closer =
    context.simulatedBreak === position && context.textAfterPos(position) === ''
      ? -1
      : line.text.search(/(?<=^\s*)[}\]]/);
  const opener = closer < 0 ? undefined : matchBrackets(context.state, line.from + closer + 1, -1)?.end;
  if (opener) return context.lineIndent(opener.from, -1);

  let above = context.lineAt(context.simulatedBreak === position ? position : Math.max(0, line.from - 1), -1);
  while (above.from > 0 && above.text.trim() === '') above = context.lineAt(above.from - 1, -1);
  const opens = /[{[]\s*(?:\/\/.*\s*)?$/.test(above.text);
  return context.countColumn(/^[ \t]*/.exec(above.text)?.[0] ?? '') + (opens ? context.unit : 0);
}

export const indentation: Extension = [
  indentUnit.compute(['doc'], (state) => unitOf(state.doc)),
  indentService.of(indentationAt),
];
