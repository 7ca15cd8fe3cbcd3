import type { AstNode } from 'langium';
import { noteText } from '../comments.ts';
import { readDocComment, type DocComment } from '../library/doc-comment.ts';
import { memoize } from '../memoize.ts';
import { noteCommentsOf } from '../note.ts';

/** What a declaration says of itself: its doc comment, or else the plain comments above it. */
export const helpOf = memoize((node: AstNode): DocComment => {
  const comments = noteCommentsOf(node);
  const last = comments.at(-1)?.text;
  return readDocComment(last?.startsWith('/**') ? last : noteText(comments));
});

/** `JSONLinesReader` becomes "JSON lines reader". */
export function titleFromName(name: string): string {
  const words = name.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? [name];
  const title = words.map((word) => (/^[A-Z][a-z]/.test(word) ? word.toLowerCase() : word)).join(' ');
  return title.charAt(0).toUpperCase() + title.slice(1);
}
