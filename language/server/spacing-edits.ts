import type { TextEdit } from '../edit/change.ts';

const piecesOf = (text: string): string[] => text.match(/\s+|\w+|[^]/gu) ?? [];

const mayDiffer = (piece: string | undefined): boolean => piece !== undefined && /^[\s,]/.test(piece);

/**
 * The edits from a text to its formatted form. They touch only the spaces and commas that differ, so the
 * cursor and the folds keep their places.
 */
export function spacingEdits(text: string, formatted: string): TextEdit[] {
  const [before, after] = [piecesOf(text), piecesOf(formatted)];
  const edits: TextEdit[] = [];
  let offset = 0;
  for (let old = 0, fresh = 0; old <= before.length; old++, fresh++) {
    let gap = '';
    let insert = '';
    while (mayDiffer(before[old])) gap += before[old++];
    while (mayDiffer(after[fresh])) insert += after[fresh++];
    if (before[old] !== after[fresh])
      return [...edits, { from: offset, to: text.length, insert: insert + after.slice(fresh).join('') }];
    if (gap !== insert) edits.push({ from: offset, to: offset + gap.length, insert });
    offset += gap.length + (before[old]?.length ?? 0);
  }
  return edits;
}
