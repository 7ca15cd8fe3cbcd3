import type { TextEdit } from '../edit/change.ts';

/**
 * The edits from a text to its formatted form, which differs in white space alone. They touch nothing else,
 * so the cursor and the folds keep their places.
 */
export function spacingEdits(text: string, formatted: string): TextEdit[] {
  const wanted = formatted.split(/\S/);
  const edits: TextEdit[] = [];
  let from = 0;
  for (const [position, gap] of text.split(/\S/).entries()) {
    const insert = wanted[position] ?? gap;
    if (insert !== gap) edits.push({ from, to: from + gap.length, insert });
    from += gap.length + 1;
  }
  return edits;
}
