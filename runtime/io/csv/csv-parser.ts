import { limits } from '../../limits.ts';
import type { SheetBatch, TextBatch } from '../../values.ts';
import { cellWithStrayQuote } from './stray-quote.ts';

export interface CsvDialect {
  delimiter: string;
  /** Empty: nothing is quoted. */
  enclosing: string;
  /** Empty: a quote is doubled. */
  enclosingEscape: string;
  /** Text after a closing quote is no error: the quote is part of the cell. */
  strayQuotes?: boolean;
}

export class CsvError extends Error {
  /** The setting that is most likely at fault. */
  readonly property: keyof CsvDialect;

  constructor(message: string, property: keyof CsvDialect) {
    super(message);
    this.property = property;
  }
}

const space = /\s/;
const mostCells = limits.columns;

/** Turns lines into rows. A quoted field may go on over lines and batches. Throws only a `CsvError`. */
export class CsvParser {
  /** Without `enclosing`: the first line with a field that starts with a double quote all the same. */
  firstIgnoredQuote: number | undefined;
  private readonly delimiter: string;
  private readonly quote: string;
  private readonly escape: string;
  private readonly strayQuotes: boolean;

  /** The row whose quoted field is still open. */
  private open: { cells: string[]; line: number; quoteLine: number } | undefined;
  private field = '';
  private width = 0;

  constructor({ delimiter, enclosing, enclosingEscape, strayQuotes = false }: CsvDialect) {
    checkCharacter('delimiter', delimiter);
    if (enclosing !== '') checkCharacter('enclosing', enclosing);
    if (enclosing !== '' && enclosingEscape !== '') checkCharacter('enclosingEscape', enclosingEscape);
    if (enclosing === delimiter) throw new CsvError('enclosing must differ from delimiter.', 'enclosing');
    this.delimiter = delimiter;
    this.quote = enclosing;
    this.escape = enclosingEscape || enclosing;
    this.strayQuotes = strayQuotes;
  }

  parse({ texts, breaks, lines }: TextBatch): SheetBatch {
    const batch: SheetBatch = { rows: [], lines: [] };
    for (let index = 0; index < texts.length; index++) {
      const line = this.open ? this.open.line : lines[index]!;
      const cells = this.readLine(texts[index]!, lines[index]!);
      if (cells) {
        batch.rows.push(cells);
        batch.lines.push(line);
      } else {
        this.field += breaks[index]!;
        if (this.field.length > limits.lineLength) {
          throw this.unclosed(`is still open after ${limits.lineLength.toLocaleString('en')} characters`);
        }
      }
    }
    return batch;
  }

  end(): void {
    if (this.open) throw this.unclosed('is never closed');
  }

  /** Gives nothing if the line ends inside quotes. */
  private readLine(text: string, line: number): string[] | undefined {
    const { delimiter, quote, open } = this;
    let start = 0;
    if (!open) {
      const first = this.skipSpace(text, 0);
      if (first === text.length) return [];
      if (first > 0 && text.startsWith(delimiter, first)) start = first;
    }
    // Most rows are as wide as the one before, and an array that need not grow is much cheaper.
    const cells: string[] = open ? open.cells : Array<string>(this.width);
    let count = open ? cells.length : 0;
    let nextQuote = text.indexOf(quote || '"');
    for (let quoted = open !== undefined; ; quoted = false) {
      let end = text.indexOf(delimiter, start);
      if (end < 0) end = text.length;
      if (!quoted && nextQuote >= 0 && nextQuote < end) {
        if (quote === '' && nextQuote === start) this.firstIgnoredQuote ??= line;
        quoted = quote !== '' && this.skipSpace(text, start) === nextQuote;
        if (quoted) start = nextQuote + quote.length;
        else nextQuote = text.indexOf(quote || '"', end);
      }
      if (quoted) {
        const openedIn = start === 0 ? open?.quoteLine : undefined;
        const closed = this.readQuoted(text, start);
        if (closed < 0) {
          cells.length = count;
          this.open = { cells, line: open?.line ?? line, quoteLine: openedIn ?? line };
          return undefined;
        }
        end = this.skipSpace(text, closed);
        if (end < text.length && !text.startsWith(delimiter, end)) {
          // Over several lines, the likelier fault is a quote that was never closed.
          if (!this.strayQuotes || openedIn !== undefined)
            throw this.textAfterQuote(text, end, line, openedIn);
          [this.field, end] = cellWithStrayQuote(text, start, closed, delimiter, quote);
        }
        nextQuote = end < text.length ? text.indexOf(quote, end) : -1;
        cells[count++] = this.field;
        this.field = '';
      } else {
        cells[count++] = text.slice(start, end);
      }
      if (end === text.length) break;
      if (count >= mostCells)
        throw new CsvError(
          `Line ${line} has more than ${mostCells.toLocaleString('en')} cells.`,
          'delimiter',
        );
      start = end + delimiter.length;
    }
    if (count !== cells.length) cells.length = count;
    this.width = count;
    this.open = undefined;
    return cells;
  }

  /** Adds to `field`. Gives the position after the closing quote, or -1 if the line has none. */
  private readQuoted(text: string, from: number): number {
    const { quote, escape } = this;
    let start = from;
    let closing = text.indexOf(quote, start);
    let escaping = escape === quote ? closing : text.indexOf(escape, start);
    while (escaping >= 0 && (closing < 0 || escaping <= closing)) {
      const next = escaping + escape.length;
      const second = text.startsWith(quote, next) ? quote : text.startsWith(escape, next) ? escape : '';
      if (second === '' && escape === quote) break;
      this.field += text.slice(start, escaping) + (second || escape);
      start = next + second.length;
      if (closing >= 0 && closing < start) closing = text.indexOf(quote, start);
      escaping = escape === quote ? closing : text.indexOf(escape, start);
    }
    this.field += closing < 0 ? text.slice(start) : text.slice(start, closing);
    return closing < 0 ? -1 : closing + quote.length;
  }

  private skipSpace(text: string, from: number): number {
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 32 && code < 160) break;
      const character = text[at]!;
      if (character === this.delimiter || character === this.quote || !space.test(character)) break;
    }
    return at;
  }

  private unclosed(how: string): CsvError {
    return new CsvError(
      `The quote that opens in line ${this.open!.quoteLine} ${how}. Mend the file there, or check enclosing and enclosingEscape.`,
      'enclosing',
    );
  }

  private textAfterQuote(text: string, at: number, line: number, openedIn: number | undefined): CsvError {
    const found = `In line ${line}, ${JSON.stringify(text.slice(at, at + 20))} follows a closing quote.`;
    if (openedIn !== undefined) {
      return new CsvError(
        `${found} That quote opens in line ${openedIn}, and is perhaps not closed there. Mend the file, or check enclosing.`,
        'enclosing',
      );
    }
    if (';,\t|'.includes(text[at]!)) {
      return new CsvError(
        `${found} Set delimiter to ${JSON.stringify(text[at])} if that separates the cells.`,
        'delimiter',
      );
    }
    return new CsvError(
      `${found} Check enclosingEscape: it is what stands before a quote inside a cell.`,
      'enclosingEscape',
    );
  }
}

function checkCharacter(property: keyof CsvDialect, value: string): void {
  if (Array.from(value).length === 1) return;
  const hint = property === 'delimiter' ? ' Write a tab as "\\t".' : '';
  throw new CsvError(`${property} must be one character, but is ${JSON.stringify(value)}.${hint}`, property);
}
