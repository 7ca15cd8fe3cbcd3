import { noteComments, trailingComments } from '../../comments.ts';
import { render, type Layout, type LineContext } from '../../print/layout.ts';
import { deeper } from '../../print/style.ts';
import type { Span } from '../../view/document-view.ts';
import type { DraftText, LiveSpan } from './draft-text.ts';
import * as lines from './lines.ts';

export interface Member {
  /** The type of its AST node. Both forms of pipe are `Pipe`. */
  kind: string;
  span: LiveSpan;
  /** Its end is missing, so nothing may be put behind it. */
  broken?: boolean;
}

/** The kinds that stand on adjacent lines, unless the file spaces them out. */
const denseKinds = new Set([
  'Pipe',
  'PropertyAssignment',
  'TransformPort',
  'ValueTypeProperty',
  'ValueTypeConstraint',
  'Import',
]);

/**
 * The statements of a file or between two braces. Removing a member undoes adding it, byte for byte:
 * the two choose which blank lines go with a member by the same rule.
 */
export class Body {
  readonly members: Member[];
  protected readonly draft: DraftText;
  /** From the opening to the closing brace. None for a file. */
  protected readonly braces: LiveSpan | undefined;

  constructor(draft: DraftText, members: Member[], braces?: LiveSpan) {
    this.draft = draft;
    this.members = members;
    this.braces = braces;
  }

  /** The last whole member of the first of these kinds that there is. With no kinds, of any kind. */
  last(...kinds: string[]): Member | undefined {
    const whole = this.members.filter((member) => !member.broken);
    if (kinds.length === 0) return whole.at(-1);
    return kinds.map((kind) => whole.findLast((member) => member.kind === kind)).find(Boolean);
  }

  /** The last whole member before this one. */
  before(member: Member): Member | undefined {
    return this.members.slice(0, this.members.indexOf(member)).findLast((other) => !other.broken);
  }

  /** Adds a member behind `anchor`, or at the top. */
  insert(kind: string, layout: Layout, anchor: Member | undefined): Member {
    const first = this.members[0];
    let span: Span;
    if (anchor) span = this.insertAfter(kind, layout, anchor);
    else if (first) span = this.insertBefore(kind, layout, first);
    else span = this.insertIntoEmpty(layout);
    const member = { kind, span: this.draft.track(span) };
    this.members.splice(anchor ? this.members.indexOf(anchor) + 1 : 0, 0, member);
    return member;
  }

  /** `own` says which comments go with it: its note, the one that ends its line, or none. */
  remove(member: Member, own: 'note' | 'trailing' | 'none'): void {
    const { text } = this.draft;
    const from = own === 'note' ? this.startOfNote(member) : member.span.from;
    const takesTrailing = own !== 'none' && lines.startsLine(text, from);
    const to = member.span.to + (takesTrailing ? trailingComments(text, member.span.to).length : 0);
    const alone = lines.startsLine(text, from) && lines.endsLine(text, to);
    const span = alone ? this.withLines(member, { from, to }) : this.withSpaces(member, { from, to });
    this.draft.replace(span, '');
    this.members.splice(this.members.indexOf(member), 1);
  }

  /** Two members change places, with their notes. False if a comment of theirs would not fit the other's line. */
  swap(upper: Member, lower: Member): boolean {
    const { text } = this.draft;
    const spans = [lower, upper].map((member) => ({ from: this.startOfNote(member), to: member.span.to }));
    const sources = spans.map((span) => this.draft.slice(span));
    const standAlone = spans.every(
      ({ from, to }) => lines.startsLine(text, from) && lines.endsLine(text, to),
    );
    if (!standAlone && sources.some((source) => source.includes('/'))) return false;
    spans.forEach((span, index) => this.draft.replace(span, sources[1 - index]!));
    return true;
  }

  /** Makes a change to a member, and keeps any comment that it leaves from becoming the next one's note. */
  sparingNextNote(member: Member, change: () => void): void {
    const next = this.members[this.members.indexOf(member) + 1];
    if (!next || next.kind === member.kind) return change();
    const noted = this.draft.track({ from: this.startOfNote(next), to: next.span.to });
    change();
    const { text, style } = this.draft;
    if (this.startOfNote(next) < noted.from && lines.startsLine(text, noted.from)) {
      this.draft.insert(lines.lineStart(text, noted.from), style.lineEnd);
    }
  }

  /** Where text would go that stands next to this member. */
  placeOf({ span }: Member): LineContext {
    const { text, style } = this.draft;
    const inline = style.oneLine || !lines.startsLine(text, span.from);
    return { indent: lines.indentAt(text, span.from), inline };
  }

  protected insertIntoEmpty(layout: Layout): Span {
    const { text, style } = this.draft;
    if (!this.braces) {
      if (text.trim() === '') return this.write(lines.lineStart(text, 1), '', layout, '', style.lineEnd);
      return this.write(text.trimEnd().length, style.lineEnd.repeat(2), layout, '');
    }
    const inside = this.braces.from + 1;
    const endOfLine = inside + trailingComments(text, inside).length;
    const outer = lines.indentAt(text, this.braces.from);
    if (lines.endsLine(text, endOfLine)) {
      const indent = deeper(outer, style);
      return this.write(lines.lineEnd(text, endOfLine), style.lineEnd + indent, layout, indent);
    }
    const padding = text.slice(inside, lines.skipSpaces(text, inside));
    return this.write(inside, padding, layout, { indent: outer, inline: true });
  }

  /** Inserts the layout between two pieces of white space, and tells where it stands. */
  protected write(
    offset: number,
    before: string,
    layout: Layout,
    place: LineContext | string,
    after = '',
  ): Span {
    const source = render(layout, this.draft.style, typeof place === 'string' ? { indent: place } : place);
    this.draft.insert(offset, before + source + after);
    return { from: offset + before.length, to: offset + before.length + source.length };
  }

  private insertAfter(kind: string, layout: Layout, anchor: Member): Span {
    const { text, style } = this.draft;
    const end = anchor.span.to + trailingComments(text, anchor.span.to).length;
    if (style.oneLine || !lines.endsLine(text, end)) {
      return this.write(anchor.span.to, ' ', layout, { ...this.placeOf(anchor), inline: true });
    }
    const room = anchor === this.members.at(-1) ? Infinity : lines.blankLinesAfter(text, end).count;
    const blankLines = Math.min(this.blankLinesBetween(kind, anchor), room);
    const indent = this.indentNear(anchor);
    return this.write(
      lines.lineEnd(text, end),
      style.lineEnd.repeat(1 + blankLines) + indent,
      layout,
      indent,
    );
  }

  private insertBefore(kind: string, layout: Layout, first: Member): Span {
    const { text, style } = this.draft;
    const start = this.startOfNote(first);
    const indent = lines.indentAt(text, start);
    if (style.oneLine || !lines.startsLine(text, start)) {
      return this.write(start, '', layout, { indent, inline: true }, ' ');
    }
    const after = style.lineEnd.repeat(1 + this.blankLinesBetween(kind, first));
    return this.write(lines.lineStart(text, start), indent, layout, indent, after);
  }

  private indentNear(anchor: Member): string {
    const { text, style } = this.draft;
    const sibling = [anchor, ...this.members].find(({ span }) => lines.startsLine(text, span.from));
    if (sibling) return lines.indentAt(text, sibling.span.from);
    return this.braces ? deeper(lines.indentAt(text, this.braces.from), style) : '';
  }

  /** As many as the file has between such members. */
  private blankLinesBetween(kind: string, neighbour: Member): number {
    const { text } = this.draft;
    const gaps = this.members.flatMap((member, index) => {
      const next = this.members[index + 1];
      if (!next) return [];
      const isAlike =
        kind === neighbour.kind
          ? member.kind === kind && next.kind === kind
          : !(denseKinds.has(member.kind) && member.kind === next.kind);
      const end = member.span.to + trailingComments(text, member.span.to).length;
      return isAlike && lines.endsLine(text, end) ? [lines.blankLinesAfter(text, end).count] : [];
    });
    if (gaps.length === 0) return kind === neighbour.kind && denseKinds.has(kind) ? 0 : 1;
    if (kind !== neighbour.kind) return gaps.some((count) => count > 0) ? 1 : 0;
    return gaps.sort((a, b) => a - b)[Math.floor((gaps.length - 1) / 2)] ?? 0;
  }

  private startOfNote(member: Member): number {
    const previous = this.members[this.members.indexOf(member) - 1];
    const from = previous?.span.to ?? (this.braces ? this.braces.from + 1 : 0);
    return noteComments(this.draft.text, { from, to: member.span.from })[0]?.from ?? member.span.from;
  }

  private withLines(member: Member, { from, to }: Span): Span {
    const { text } = this.draft;
    const before = lines.blankLinesBefore(text, from);
    const after = lines.blankLinesAfter(text, to);
    // A comment that stays behind must not become the note of the next member.
    const leavesComment = this.startOfNote(member) < from;
    const isFirst = member === this.members[0] && !leavesComment;
    if (member !== this.members.at(-1) && (isFirst || after.count < before.count)) {
      return { from: lines.lineStart(text, from), to: after.end };
    }
    const lineBefore = lines.previousLineEnd(text, before.start);
    if (lineBefore === before.start) return { from: before.start, to: lines.nextLineStart(text, to) };
    return { from: lineBefore, to: lines.lineEnd(text, to) };
  }

  private withSpaces(member: Member, { from, to }: Span): Span {
    const { text } = this.draft;
    const opensOthers = member === this.members[0] && this.members.length > 1 && !lines.endsLine(text, to);
    return opensOthers || lines.startsLine(text, from)
      ? { from, to: lines.skipSpaces(text, to) }
      : { from: lines.skipSpacesBack(text, from), to };
  }
}
