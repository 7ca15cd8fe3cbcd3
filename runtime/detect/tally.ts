import { isBoolean, isMissing, shapeOf, type Shape } from './cell-shape.ts';

/** What the cells of one column were. Its size does not grow with the file. */
export interface Tally {
  /** Cells that are there and not empty. */
  filled: number;
  /** Numbers by their shape, each with the first one seen. */
  shapes: Map<Shape, { count: number; example: string }>;
  /** Numbers that are written with a fraction for certain. */
  fractions: number;
  /** Whole numbers of three digits, and of more. */
  hundreds: number;
  thousands: number;
  /** Numbers that could be dates: `20240131`, `2024.01`. */
  dates: number;
  booleans: number;
  /** Spellings of "no value", other than the empty cell. */
  missing: Map<string, number>;
  /** All other cells, and the first few different ones. */
  words: number;
  someWords: Map<string, number>;
  /** Cells with a space in front, and at either end. */
  indented: number;
  padded: number;
  hasQuote: boolean;
}

const MAX_WORDS = 12;
const MAX_SPELLINGS = 20;
const DATE_AS_NUMBER =
  /^((19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])|(19|20)\d\d\.(0[1-9]|1[0-2])|1[0-2]\.(19|20)\d\d)$/;

export function emptyTally(): Tally {
  return {
    filled: 0,
    shapes: new Map(),
    fractions: 0,
    hundreds: 0,
    thousands: 0,
    dates: 0,
    booleans: 0,
    missing: new Map(),
    words: 0,
    someWords: new Map(),
    indented: 0,
    padded: 0,
    hasQuote: false,
  };
}

export function tallyCell(tally: Tally, raw: string): void {
  const cell = raw.trim();
  if (cell === '') return;
  tally.filled++;
  if (cell.length < raw.length) {
    tally.padded++;
    if (raw[0] === ' ') tally.indented++;
  }
  const shape = shapeOf(cell);
  if (shape) {
    const known = tally.shapes.get(shape);
    if (known) known.count++;
    else tally.shapes.set(shape, { count: 1, example: cell });
    if (shape === 'whole') {
      const digits = cell.length - (cell[0] === '-' ? 1 : 0);
      if (digits === 3) tally.hundreds++;
      else if (digits > 3) tally.thousands++;
    } else if (shape[0] === 'g' && /[.,]/.test(cell.replaceAll(shape.at(-1)!, ''))) tally.fractions++;
    if ((cell.length === 7 || cell.length === 8) && DATE_AS_NUMBER.test(cell)) tally.dates++;
  } else if (isBoolean(cell)) tally.booleans++;
  else if (cell.length > 15 || !isMissing(cell) || !countUpTo(tally.missing, cell, MAX_SPELLINGS)) {
    tally.words++;
    tally.hasQuote ||= cell.includes('"');
    countUpTo(tally.someWords, cell, MAX_WORDS);
  }
}

function countUpTo(counts: Map<string, number>, key: string, limit: number): boolean {
  const count = counts.get(key);
  if (count === undefined && counts.size === limit) return false;
  counts.set(key, (count ?? 0) + 1);
  return true;
}

export function sum(counts: Iterable<number>): number {
  let total = 0;
  for (const count of counts) total += count;
  return total;
}

export function numberCount({ shapes }: Tally): number {
  return sum(shapes.values().map(({ count }) => count));
}
