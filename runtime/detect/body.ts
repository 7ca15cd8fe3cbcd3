import { isDateLike, isMissing, isNumberLike } from './cell-shape.ts';
import { emptyTally, numberCount, tallyCell, type Tally } from './tally.ts';

export interface NumberedRow {
  /** Its row in the sheet, from 1. */
  row: number;
  cells: string[];
}

/** What lies below the header. */
export interface Body {
  tallies: Tally[];
  /** Rows of data, and the first of them. */
  count: number;
  sample: string[][];
  /** The lengths of the shortest and the longest row of data. */
  shortest: number;
  longest: number;
  /** Rows of bare separators. */
  separatorOnlyRows: number;
  /** Rows with a value right of the header's last cell, and the first one's number. */
  long: { count: number; first: number };
  /** Rows that are no data: notes below it, comments, the header once more. */
  notes: NumberedRow[];
  /** A last row that sums up the others. */
  total?: NumberedRow;
  /** The number of the last row of data, and of the sheet's last row. */
  lastDataRow: number;
  lastRow: number;
}

export interface BodyOptions {
  /** The header's rows, trimmed. */
  header: string[][];
  keepNotes: boolean;
  keepTotal: boolean;
}

const SAMPLE_ROWS = 100;
const MAX_NOTES = 300;
const NOTE_START =
  /^((data )?sources?|quellen?|fuente|fonte|bron|källa|kilde|notes?|nota|anmerkung(en)?|hinweise?|fußnoten?|footnotes?|legend|stand|last updated?|updated|generated|exported|created|downloaded|retrieved|data from|copyright|licen[cs]e|lizenz)(:|\s+\S)|^(©|\(c\)|\*+|†|#\s|_{3,}|-{3,}|={3,}|```|\x1a|\(?\d{1,2}\)\s*\p{L}|\[\d+\]|[¹²³]|\(\d+ rows?( affected)?\))/iu; // oxlint-disable-line no-control-regex
const TOTAL =
  /^(grand |sub-?)?(totals?|totaal|totale|sum|summe|gesamt(summe|ergebnis)?|insgesamt|zusammen|合計|合计|итого)\s*:?$/i;

/** Takes the rows below the header one by one. It holds back only those that may turn out to be notes. */
export class BodyScan {
  private readonly body: Body = {
    tallies: [],
    count: 0,
    sample: [],
    shortest: Infinity,
    longest: 0,
    separatorOnlyRows: 0,
    long: { count: 0, first: 0 },
    notes: [],
    lastDataRow: 0,
    lastRow: 0,
  };
  private readonly options: BodyOptions;
  private readonly headerWidth: number;
  private readonly named: number;
  private held: (NumberedRow & { afterBlank: boolean })[] = [];
  private afterBlank = false;
  private sparseRows = 0;
  private totals = 0;

  constructor(options: BodyOptions) {
    this.options = options;
    this.headerWidth = Math.max(0, ...options.header.map((row) => row.length));
    this.named = Math.max(0, ...options.header.map((row) => row.findLastIndex(Boolean) + 1));
  }

  add(cells: string[], row: number): void {
    const { body } = this;
    body.lastRow = row;
    const first = cells.findIndex(hasText);
    if (first < 0) {
      if (cells.length > 0) body.separatorOnlyRows++;
      this.afterBlank = true;
      return;
    }
    if (this.interrupts(cells) && body.notes.length < MAX_NOTES) body.notes.push({ row, cells });
    else if (this.mayBeNote(cells, first)) {
      this.held.push({ row, cells, afterBlank: this.afterBlank });
      if (this.held.length > MAX_NOTES) this.release(1);
    } else {
      if (this.held.length > 0) this.release(this.held.length);
      this.count(cells, row);
    }
    this.afterBlank = false;
  }

  /** Unless the sheet has ended, what is held back is data. */
  finish(ended: boolean): Body {
    const { body, held, options } = this;
    const start = ended && body.count > 0 ? held.findIndex((_, at) => this.startsNotes(at)) : -1;
    const notes = start < 0 ? [] : held.splice(start);
    const last = held.at(-1);
    if (ended && last && this.totals === 1 && body.count > 1 && isTotal(last.cells)) body.total = last;
    if (body.total && !options.keepTotal) held.pop();
    this.release(held.length);
    body.notes.push(...notes);
    if (options.keepNotes) for (const { cells, row } of body.notes) this.count(cells, row);
    while (body.tallies.length < this.headerWidth) body.tallies.push(emptyTally());
    return body;
  }

  private get width(): number {
    return this.named || this.body.longest;
  }

  /** A comment between the rows, or the header again, as where files were joined. */
  private interrupts(cells: string[]): boolean {
    if (this.width < 2) return false;
    if (cells.length === 1) return cells[0]!.startsWith('# ');
    return this.options.header.some(
      (names) =>
        names[0] === cells[0]!.trim() && names.every((name, at) => name === (cells[at] ?? '').trim()),
    );
  }

  private mayBeNote(cells: string[], first: number): boolean {
    const lead = cells[first]!;
    if (lead.length < 20 && isTotal(cells)) return ++this.totals > 0;
    if (this.width < 2) return lead.startsWith('```');
    // Most rows are full, which their last cells show at once.
    const isSetOff = this.afterBlank || this.held.length > 0;
    if (
      !isSetOff &&
      first < this.width - 1 &&
      hasText(cells[this.width - 1]) &&
      lead !== cells[this.width - 1]
    )
      return false;
    const different = new Set(cells.filter(hasText)).size;
    if (different === 1 || cells.length < this.width) return true;
    return (
      different <= this.width / 3 ||
      (isSetOff && (different === 2 || NOTE_START.test(lead.trim())) && !this.hasValues(cells))
    );
  }

  /** Whether a cell after the first is a number where the data has numbers. */
  private hasValues(cells: string[]): boolean {
    const first = cells.findIndex(hasText);
    return cells.some((cell, at) => at > first && isNumberLike(cell) && this.holdsNumbers(at));
  }

  private holdsNumbers(column: number): boolean {
    const tally = this.body.tallies[column];
    return tally !== undefined && tally.words === 0 && numberCount(tally) > 0;
  }

  private startsNotes(index: number): boolean {
    const { cells, afterBlank } = this.held[index]!;
    const first = cells.findIndex(hasText);
    const lead = cells[first]!.trim();
    if (isTotal(cells)) return false;
    const isMarked = (text = ''): boolean => NOTE_START.test(text.trim()) || /\p{L}:(\s|$)/u.test(text);
    const valuesFollow = this.held
      .slice(index)
      .some((row) => this.hasValues(row.cells) && !isMarked(row.cells.find(hasText)));
    if (valuesFollow && !(afterBlank && NOTE_START.test(lead))) return false;
    const words = [...(this.body.tallies[first]?.someWords.keys() ?? [])];
    if (this.isListOfNames(index)) return false;
    if (!afterBlank || !NOTE_START.test(lead)) {
      const isPadded = cells.length >= this.width;
      if (isPadded && isLikeData(lead, words, afterBlank)) return false;
    }
    // In a column of codes such as `#12`, or of sentences, one more is no note.
    const standsOut =
      afterBlank || cells.length < this.body.shortest || lead.endsWith(':') || NOTE_START.test(lead);
    if (standsOut && isMarked(lead) && !words.some(isMarked)) return true;
    if (
      this.sparseRows + index === 0 &&
      lead.length > 40 &&
      words.every((word) => word.length * 2 < lead.length)
    )
      return true;
    if (isNumberLike(lead) || isMissing(lead)) return false;
    const isAlone = new Set(cells.filter(hasText)).size === 1;
    return (
      (this.holdsNumbers(first) && (isAlone || afterBlank)) ||
      (afterBlank && isAlone && this.sparseRows === 0)
    );
  }

  /** Several full rows that hold only a short name are data whose values are yet to come. */
  private isListOfNames(index: number): boolean {
    const isName = ({ cells }: NumberedRow): boolean =>
      cells.length >= this.width &&
      /^\p{L}[^\s:]*( [^\s:]+){0,2}$/u.test(cells[0]!) &&
      !NOTE_START.test(cells[0]!);
    const run = this.held.slice(Math.max(0, index - 2), index + 3);
    return isName(this.held[index]!) && run.filter(isName).length >= 3;
  }

  private release(count: number): void {
    for (const { cells, row } of this.held.splice(0, count)) {
      if (cells.filter(hasText).length === 1) this.sparseRows++;
      this.count(cells, row);
    }
  }

  private count(cells: string[], row: number): void {
    const { body, headerWidth } = this;
    const { tallies } = body;
    body.count++;
    body.lastDataRow = Math.max(row, body.lastDataRow);
    if (body.sample.length < SAMPLE_ROWS) body.sample.push(cells);
    if (cells.length < body.shortest) body.shortest = cells.length;
    if (cells.length > body.longest) body.longest = cells.length;
    while (tallies.length < cells.length) tallies.push(emptyTally());
    for (let at = 0; at < cells.length; at++) tallyCell(tallies[at]!, cells[at]!);
    if (headerWidth > 0 && cells.length > headerWidth && cells.findLastIndex(hasText) >= headerWidth) {
      body.long.count++;
      body.long.first ||= row;
    }
  }
}

/** Whether the only text of a full row is a name, a code or a date whose values are yet to come. */
function isLikeData(lead: string, wordsAbove: string[], afterBlank: boolean): boolean {
  // A footnote's star stands before a space or a sentence, not before a name.
  if (/^[*#@]\p{Lu}[\p{L}\d]*$/u.test(lead)) return !afterBlank && wordsAbove.length > 0;
  if (/[:.]$|:\s/.test(lead) || !/^[\p{L}\d]/u.test(lead) || /^\d{1,2}\)/.test(lead)) return false;
  if (isDateLike(lead) || /^[\p{L}\d_/-]*\d[\p{L}\d_/-]*$/u.test(lead)) return true;
  if (wordsAbove.length === 0) return false;
  const parts = lead.split(/\s+/);
  if (afterBlank) return parts.length === 1 && wordsAbove.some((word) => word.length >= lead.length);
  return !/\d/.test(lead) && parts.filter((part) => /^\p{Lu}/u.test(part)).length > parts.length * 0.6;
}

function hasText(cell: string | undefined): boolean {
  return cell !== undefined && cell.trim() !== '';
}

function isTotal(cells: string[]): boolean {
  return TOTAL.test(cells.find(hasText)!.trim());
}
