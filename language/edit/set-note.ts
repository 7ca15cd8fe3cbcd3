import { commentsIn, noteText, type Comment } from '../comments.ts';
import { noteCommentsOf } from '../note.ts';
import { spanOf } from '../tokens.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { indentAt, skipSpacesBack, startsLine } from './text/lines.ts';
import { blockInGraph } from './draft/lookups.ts';

export function setNote(draft: Draft, change: ChangeOf<'setNote'>): void {
  const block = blockInGraph(draft.model, change);
  const { note } = change;
  const old = noteCommentsOf(block);
  if (noteText(old) === note) return;
  if (note.includes('\r'))
    throw new ChangeRefused('A note cannot hold a carriage return. Use plain line breaks.');
  if (!note.isWellFormed())
    throw new ChangeRefused('The note holds half a character, which cannot be saved.');

  const { text, style } = draft;
  const start = spanOf(block).from;
  const from = old[0]?.from ?? start;
  if (note === '') return draft.replace({ from, to: start }, '');
  const newLine = style.lineEnd + indentAt(text, from);
  const isInline = !startsLine(text, start);
  const asBlock = isInline || old[0]?.text.startsWith('/*') ? blockComment(note, old[0], newLine) : undefined;
  if (asBlock && old.length > 0) return draft.replace({ from, to: old.at(-1)?.to ?? from }, asBlock);
  if (asBlock) return draft.insert(start, `${asBlock} `);
  // Line comments hold anything, but they need lines of their own.
  const lines = lineComments(note, old).join(newLine) + newLine;
  if (startsLine(text, from)) draft.replace({ from, to: start }, lines);
  else draft.replace({ from: skipSpacesBack(text, from), to: start }, newLine + lines);
}

/** Lines that stay the same keep their marks. */
function lineComments(note: string, old: Comment[]): string[] {
  const written = new Map(
    old.filter(({ text }) => text.startsWith('//')).map((line) => [noteText([line]), line.text]),
  );
  return note.split('\n').map((line) => written.get(line) ?? (line === '' ? '//' : `// ${line}`));
}

/** In the shape of the old comment. None if the note would not read back the same from it. */
function blockComment(note: string, old: Comment | undefined, newLine: string): string | undefined {
  const open = old?.text.startsWith('/**') ? '/**' : '/*';
  const lines = note.split('\n');
  const isTall = lines.length > 1 || /[\r\n]/.test(old?.text ?? '');
  if (isTall && !old) return undefined;
  const text = isTall
    ? [open, ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join(newLine)
    : `${open} ${note} */`;
  return commentsIn(text)[0]?.text === text && noteText([{ text }]) === note ? text : undefined;
}
