import { limits } from '../../limits.ts';
import type { TextBatch } from '../../values.ts';

/** Cuts text into lines, wherever its chunks end. Throws a `RangeError` for a line past the limit. */
export interface LineSplitter {
  push(text: string): TextBatch;
  /** An empty last piece is no line. */
  end(): TextBatch;
}

/** Without a pattern, a line ends at any number of CRs followed by LF, or at a lone CR. */
export function lineSplitter(pattern?: RegExp): LineSplitter {
  return pattern ? new PatternSplitter(pattern) : new DefaultSplitter();
}

abstract class Splitter implements LineSplitter {
  /** The start of the present line, which has been searched already. */
  protected head = '';
  private batch: TextBatch = { texts: [], breaks: [], lines: [] };
  private line = 1;

  protected abstract scan(text: string, last: boolean): void;

  push(text: string): TextBatch {
    this.scan(text, false);
    this.checkLength(this.head);
    return this.take();
  }

  end(): TextBatch {
    this.scan('', true);
    if (this.head !== '') this.add('', '');
    return this.take();
  }

  protected add(tail: string, lineBreak: string): void {
    const text = this.head + tail;
    this.head = '';
    this.checkLength(text);
    this.batch.texts.push(text);
    this.batch.breaks.push(lineBreak);
    this.batch.lines.push(this.line++);
  }

  protected checkLength(text: string): void {
    if (text.length <= limits.lineLength) return;
    throw new RangeError(
      `Line ${this.line} is longer than ${limits.lineLength.toLocaleString('en')} characters.`,
    );
  }

  private take(): TextBatch {
    const { batch } = this;
    this.batch = { texts: [], breaks: [], lines: [] };
    return batch;
  }
}

const CR = 13;
const LF = 10;

class DefaultSplitter extends Splitter {
  /** CRs at the end of the text so far, which an LF may yet follow. */
  private returns = '';

  protected scan(chunk: string, last: boolean): void {
    const text = this.returns + chunk;
    this.returns = '';
    let start = 0;
    let cr = text.indexOf('\r');
    let lf = text.indexOf('\n');
    while (cr >= 0 || lf >= 0) {
      if (cr < 0 || (lf >= 0 && lf < cr)) {
        this.add(text.slice(start, lf), '\n');
        start = lf + 1;
        lf = text.indexOf('\n', start);
        continue;
      }
      let end = cr + 1;
      while (end < text.length && text.charCodeAt(end) === CR) end++;
      if (end === text.length && !last) {
        this.head += text.slice(start, cr);
        this.returns = text.slice(cr);
        this.checkLength(this.returns);
        return;
      }
      if (text.charCodeAt(end) === LF) {
        end++;
        this.add(text.slice(start, cr), end - cr === 2 ? '\r\n' : text.slice(cr, end));
        lf = text.indexOf('\n', end);
      } else {
        for (let at = cr; at < end; at++) this.add(at === cr ? text.slice(start, cr) : '', '\r');
      }
      start = end;
      cr = text.indexOf('\r', start);
    }
    this.head += text.slice(start);
  }
}

/** How far a pattern may reach, ahead or behind, to decide on one line break. */
const reach = 16 * 1024;

class PatternSplitter extends Splitter {
  private readonly pattern: RegExp;
  private text = '';
  /** Where the search goes on. The text before it is kept for patterns that look behind. */
  private start = 0;

  constructor(pattern: RegExp) {
    super();
    this.pattern = new RegExp(pattern.source, 'g');
  }

  protected scan(chunk: string, last: boolean): void {
    const { pattern } = this;
    const text = (this.text += chunk);
    if (!last && text.length - this.start < 2 * reach) return;
    // More text could change a match that ends beyond this.
    let settled = last ? text.length : text.length - reach;
    let { start } = this;
    pattern.lastIndex = start;
    for (let match = pattern.exec(text); match && match.index < text.length; match = pattern.exec(text)) {
      const end = match.index + match[0].length;
      if (end > settled) {
        settled = Math.min(settled, match.index);
        break;
      }
      // As in `String.split`, an empty match makes no empty line.
      if (end === start && this.head === '') pattern.lastIndex++;
      else this.add(text.slice(start, match.index), match[0]);
      start = end;
    }
    this.head += text.slice(start, settled);
    const dropped = Math.max(0, settled - reach);
    this.text = text.slice(dropped);
    this.start = settled - dropped;
    this.checkLength(this.text);
  }
}
