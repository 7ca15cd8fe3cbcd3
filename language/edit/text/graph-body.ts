import type { Layout } from '../../print/layout.ts';
import { deeper } from '../../print/style.ts';
import type { Span } from '../../view/document-view.ts';
import { Body, type Member } from './body.ts';
import { indentAt } from './lines.ts';

/**
 * The body of a pipeline, which opens up into lines when `{}` or `{ }` gets its first member.
 * Its blank lines tell the two apart, and both from a body that was open before, so it closes as it was.
 */
export class GraphBody extends Body {
  override remove(member: Member, own: 'note' | 'trailing' | 'none'): void {
    const source = this.draft.slice(member.span);
    const closed = ['', ' '].find((padding) => {
      const { before, after } = this.openedFrom(padding);
      return this.draft.slice(this.inside) === before + source + after;
    });
    if (closed === undefined) return super.remove(member, own);
    this.draft.replace(this.inside, closed);
    this.members.length = 0;
  }

  protected override insertIntoEmpty(layout: Layout): Span {
    const padding = this.draft.slice(this.inside);
    if (this.draft.style.oneLine || (padding !== '' && padding !== ' ')) return super.insertIntoEmpty(layout);
    const { before, after, indent } = this.openedFrom(padding);
    this.draft.replace(this.inside, '');
    return this.write(this.inside.from, before, layout, indent, after);
  }

  private get inside(): Span {
    return { from: (this.braces?.from ?? 0) + 1, to: (this.braces?.to ?? 0) - 1 };
  }

  private openedFrom(padding: string): { before: string; after: string; indent: string } {
    const { lineEnd } = this.draft.style;
    const outer = indentAt(this.draft.text, this.inside.from);
    const indent = deeper(outer, this.draft.style);
    return { before: lineEnd.repeat(2) + indent, after: lineEnd.repeat(1 + padding.length) + outer, indent };
  }
}
