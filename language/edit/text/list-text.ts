import { commentsIn, endsInLineComment, isTall, trailingComments } from '../../comments.ts';
import type { Span } from '../../view/document-view.ts';

/** An item of the new list. `was` is its index in the old list, if it stood there. */
export interface ListItem {
  source: string;
  was?: number;
}

interface Row {
  /** The white space and the comments on lines of their own before the item. */
  lead: string;
  beforeComma: string;
  /** The comments that end the item's line. */
  trail: string;
}

const hasComments = (text: string): boolean => commentsIn(text).length > 0;
/** The last line break and the indentation after it, or else the leading spaces. */
const spaceOf = (lead: string): string =>
  /(?:\r\n?|\n)[ \t]*$/.exec(lead)?.[0] ?? /[ \t]*$/.exec(lead)?.[0] ?? '';

/**
 * The text of a list with other items. Kept items keep their layout and comments, also when they move.
 * `list` runs from bracket to bracket; `items` and `commas` are its parts; `newLine` is a break with indent.
 */
export function listWith(
  text: string,
  old: { list: Span; items: Span[]; commas: Span[] },
  items: ListItem[],
  newLine: string,
): string {
  const { open, rows, end } = rowsOf(text, old);
  const kept = new Set(items.map((item) => item.was));
  const endsInComma = old.commas.length === rows.length;
  let result = open;
  const append = (lead: string): void => {
    result +=
      endsInLineComment(result.slice(-500)) && !/^[ \t]*[\r\n]/.test(lead)
        ? newLine + lead.trimStart()
        : lead;
  };
  /** Only the comment that ends a removed item's own line is about that item alone. */
  const keepCommentsOfRemoved = (start: number): void => {
    for (let index = start; index < rows.length && !kept.has(index); index++) {
      const { lead, beforeComma, trail } = rows[index] as Row;
      for (const comment of commentsIn(lead + beforeComma + (isTall(lead) ? '' : trail))) {
        append((isTall(lead) || result.length === 1 ? spaceOf(lead) : ' ') + comment.text);
      }
    }
  };

  keepCommentsOfRemoved(0);
  items.forEach(({ source, was }, index) => {
    const row = was === undefined ? undefined : rows[was];
    const lead = leadOf(rows, items, index);
    append(lead === '' && result.endsWith('*/') ? ' ' : lead);
    const comma = index < items.length - 1 || endsInComma ? ',' : '';
    const beforeComma = comma || hasComments(row?.beforeComma ?? '') ? (row?.beforeComma ?? '') : '';
    result += source + beforeComma + comma + (row?.trail ?? '');
    if (was !== undefined) keepCommentsOfRemoved(was + 1);
  });
  append(end);
  return items.length === 0 && !hasComments(result) ? result[0]! + result.at(-1)! : result;
}

function rowsOf(
  text: string,
  { list, items, commas }: { list: Span; items: Span[]; commas: Span[] },
): { open: string; rows: Row[]; end: string } {
  const open = `${text[list.from]}${trailingComments(text, list.from + 1)}`;
  let offset = list.from + open.length;
  const rows = items.map((item, index) => {
    const lead = text.slice(offset, item.from);
    const comma = commas[index] ?? { from: item.to, to: item.to };
    const trail = trailingComments(text, comma.to);
    offset = comma.to + trail.length;
    return { lead, beforeComma: text.slice(item.to, comma.from), trail };
  });
  return { open, rows, end: text.slice(offset, list.to) };
}

function leadOf(rows: Row[], items: ListItem[], index: number): string {
  const was = items[index]?.was;
  const leadAt = (at: number): string => rows[at]?.lead ?? '';
  const between = (near: number): string => {
    if (rows.length > 1) return spaceOf(leadAt(Math.max(1, near)));
    return isTall(leadAt(0)) ? spaceOf(leadAt(0)) : ' ';
  };
  if (was !== undefined && (hasComments(leadAt(was)) || (was === 0 && index === 0))) return leadAt(was);
  if (index === 0) return spaceOf(leadAt(0));
  if (was === undefined) {
    return between(items.slice(index).find((item) => item.was !== undefined)?.was ?? rows.length - 1);
  }
  if (was === 0) return between(1);
  // In a list with several items a line, the one after a removed first takes its place.
  const isBeforeRemoved = !items.some((item) => item.was === was - 1);
  return isBeforeRemoved && isTall(leadAt(was - 1)) && !isTall(leadAt(was))
    ? spaceOf(leadAt(was - 1))
    : leadAt(was);
}
