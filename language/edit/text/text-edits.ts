import type { TextEdit } from '../change.ts';

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let end = 0;
  for (const edit of edits) {
    result += text.slice(end, edit.from) + edit.insert;
    end = edit.to;
  }
  return result + text.slice(end);
}

/** Gathers edits that are made one after another into edits of the first text. */
export class EditLog {
  private readonly original: string;
  /** Sorted, apart from each other, and in offsets of the original. */
  private readonly gathered: TextEdit[] = [];

  constructor(original: string) {
    this.original = original;
  }

  /** `current` is the text that the edit's offsets refer to: the result of all earlier edits. */
  add(current: string, { from, to, insert }: TextEdit): void {
    const growth = (edit: TextEdit): number => edit.insert.length - (edit.to - edit.from);
    let first = 0;
    let shift = 0;
    for (const edit of this.gathered) {
      if (edit.from + shift + edit.insert.length >= from) break;
      shift += growth(edit);
      first++;
    }
    const shiftBefore = shift;
    let start = from;
    let end = to;
    let touched = 0;
    for (const edit of this.gathered.slice(first)) {
      if (edit.from + shift > to) break;
      start = Math.min(start, edit.from + shift);
      end = Math.max(end, edit.from + shift + edit.insert.length);
      shift += growth(edit);
      touched++;
    }
    this.gathered.splice(first, touched, {
      from: start - shiftBefore,
      to: end - shift,
      insert: current.slice(start, from) + insert + current.slice(to, end),
    });
  }

  get edits(): TextEdit[] {
    return this.gathered
      .map((edit) => narrowed(this.original, edit))
      .filter((edit) => edit.from < edit.to || edit.insert !== '');
  }
}

/** The edit without the words that it leaves as they are. It never cuts a character or a CRLF in two. */
function narrowed(text: string, { from, to, insert }: TextEdit): TextEdit {
  const piecesOf = (source: string): string[] => source.match(/\r\n|\w+|[^]/gu) ?? [];
  const before = piecesOf(text.slice(from, to));
  const after = piecesOf(insert);
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    from: from + before.slice(0, head).join('').length,
    to: to - before.slice(before.length - tail).join('').length,
    insert: after.slice(head, after.length - tail).join(''),
  };
}
