import { styleOf, type Style } from '../../print/style.ts';
import type { Span } from '../../view/document-view.ts';
import type { TextEdit } from '../change.ts';
import { applyEdits, EditLog } from './text-edits.ts';

/** A stretch of a draft's text that moves along with later edits. */
export type LiveSpan = Readonly<Span>;

/** A text that is being edited step by step, so that each step sees the result of those before. */
export class DraftText {
  text: string;
  readonly style: Style;
  private readonly steps: TextEdit[] = [];
  private readonly log: EditLog;

  constructor(text: string) {
    this.text = text;
    this.style = styleOf(text);
    this.log = new EditLog(text);
  }

  /** All steps, as edits of the first text. */
  get edits(): TextEdit[] {
    return this.log.edits;
  }

  slice({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  replace({ from, to }: Span, insert: string): void {
    const step = { from, to, insert };
    this.log.add(this.text, step);
    this.steps.push(step);
    this.text = applyEdits(this.text, [step]);
  }

  insert(offset: number, insert: string): void {
    this.replace({ from: offset, to: offset }, insert);
  }

  /** Follows a span of the text as it is now. */
  track(span: Span): LiveSpan {
    return this.follow(span, this.steps.length);
  }

  /** Follows a span of the first text, which is the one that the syntax tree describes. */
  trackOriginal(span: Span): LiveSpan {
    return this.follow(span, 0);
  }

  private follow(span: Span, stepsSeen: number): LiveSpan {
    let { from, to } = span;
    const catchUp = (): Span => {
      for (const step of this.steps.slice(stepsSeen)) {
        const growth = step.insert.length - (step.to - step.from);
        // Text that is inserted at either edge stays outside.
        from = from >= step.to ? from + growth : Math.min(from, step.from);
        if (to > step.from) to = Math.max(to, step.to) + growth;
      }
      stepsSeen = this.steps.length;
      return { from, to };
    };
    return {
      get from() {
        return catchUp().from;
      },
      get to() {
        return catchUp().to;
      },
    };
  }
}
