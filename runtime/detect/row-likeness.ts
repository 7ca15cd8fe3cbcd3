import { isBoolean, isDateLike, isFormattedNumber, isMissing, isNumberLike } from './cell-shape.ts';

/** Trimmed cells. */
export type Row = string[];
type Kind = 'number' | 'date' | 'boolean';

/** What the rows further down say about the columns. */
export interface ColumnEvidence {
  rows: Row[];
  /** The columns that nearly every row fills. */
  core: number[];
  /** The columns that hold values rather than words. */
  typed: Map<number, Kind>;
}

/** How far below the first wide row a better header may be. */
export const MAX_DETAIL_ROWS = 60;

export function filled(row: Row): string[] {
  return row.filter(Boolean);
}

export function kindOf(cell: string): Kind | undefined {
  if (/^\d\d?\.\d\d?\.\d{2}(\d\d)?$/.test(cell)) return 'date';
  if (isNumberLike(cell) || isFormattedNumber(cell)) return 'number';
  return isDateLike(cell) ? 'date' : isBoolean(cell) ? 'boolean' : undefined;
}

export function columnEvidenceOf(all: Row[]): ColumnEvidence {
  const some = all.filter((row) => filled(row).length > 0 && !isComment(row));
  const several = some.filter((row) => new Set(filled(row)).size > 1);
  const table =
    several.length > 1 && (several.length > some.length / 20 || several.at(-3) === some.at(-3))
      ? several
      : some;
  const rows = table.slice(Math.min(Math.ceil(table.length / 3), MAX_DETAIL_ROWS));
  const width = Math.max(0, ...rows.map((row) => row.length));
  const columns = Array.from({ length: width }, (_, at) => filled(rows.map((row) => row[at] ?? '')));
  const fullest = Math.max(1, ...columns.map((cells) => cells.length));
  const typed = new Map<number, Kind>();
  columns.forEach((cells, at) => {
    const kinds = cells
      .slice(-200)
      .filter((cell) => !isMissing(cell))
      .map(kindOf);
    for (const [kind, same] of Map.groupBy(kinds, (kind) => kind)) {
      if (kind && same.length > kinds.length * 0.6) typed.set(at, kind);
    }
  });
  return { rows, typed, core: [...columns.keys()].filter((at) => columns[at]!.length >= fullest * 0.8) };
}

export function isComment(row: Row): boolean {
  return /^(#(\s|#|$)|\/\/|```|sep=)/i.test(row[0] ?? '') && (row[0] !== '#' || filled(row).length === 1);
}

/** How many cells of the typed columns are values, and how many are words. */
export function count(row: Row, { typed }: ColumnEvidence): { values: number; labels: number } {
  const cells = [...typed].filter(([at]) => !isMissing(row[at] ?? ''));
  // Among dates a year is a value. Among numbers a date is a name.
  const values = cells.filter(([at, kind]) =>
    kind === 'date' ? kindOf(row[at]!) : kindOf(row[at]!) === kind,
  ).length;
  return { values, labels: cells.length - values };
}

/** Names that look like values, over columns that hold other numbers: years, a count, or `5%,50%,95%`. */
export function isSeries(row: Row, body: ColumnEvidence): boolean {
  const numberColumns = [...body.typed.keys()].filter((at) => body.typed.get(at) === 'number');
  const columns = [...body.typed.keys()].filter((at) => isNumberLike(row[at] ?? ''));
  const fits = (cells: Row): boolean => arePeriodsOrCount(columns.map((at) => cells[at] ?? ''));
  if (columns.length > 0) return fits(row) && body.rows.filter(fits).length <= body.rows.length / 5;
  const hasUnit = (cell = ''): boolean => /^\d.*[\p{L}%]$/u.test(cell) && isFormattedNumber(cell);
  return (
    numberColumns.length > 1 &&
    numberColumns.every((at) => hasUnit(row[at]) && !body.rows.some((other) => hasUnit(other[at])))
  );
}

function arePeriodsOrCount(cells: string[]): boolean {
  const numbers = cells.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : NaN));
  if (numbers.every((year) => year >= 1700 && year <= 2150)) return true;
  if (cells.length > 1 && cells.every((cell) => /^(19|20)\d\d(0[1-9]|1[0-2])$/.test(cell))) return true;
  return numbers.length > 2 && numbers[0]! <= 1 && numbers.every((number, at) => number === numbers[0]! + at);
}

export function isData(row: Row, body: ColumnEvidence): boolean {
  const { values, labels } = count(row, body);
  if (values === 0 || isSeries(row, body)) return false;
  // One odd cell among many values is a slip; but `id,10,20,30` has its word in front.
  return labels === 0 || (labels * 4 <= values && count(row.slice(0, 1), body).labels === 0);
}

export function coverage(row: Row, { core }: ColumnEvidence): number {
  return core.filter((at) => row[at]).length / core.length;
}
