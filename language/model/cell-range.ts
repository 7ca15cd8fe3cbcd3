import type { CellRangeLiteral } from '../generated/ast.ts';
import { columnNumber } from './column-letters.ts';

/** Counted from 0. `Infinity` is `*`, the last one. */
export interface Cell {
  column: number;
  row: number;
}

/** Both corners are included. */
export interface CellRange {
  start: Cell;
  end: Cell;
  /** As Jayvee writes it: `row 3`. */
  text: string;
}

export const isColumnName = (letters: string): boolean => /^(?:[A-Z]+|\*)$/.test(letters);

/** `A` is 0 and `AA` is 26. */
function columnIndex(letters: string): number {
  return letters === '*' ? Infinity : columnNumber(letters) - 1;
}

function cellAt(column: string | undefined, row: string | undefined): Cell | undefined {
  if (column === undefined || row === undefined || !isColumnName(column)) return undefined;
  return { column: columnIndex(column), row: row === '*' ? Infinity : Number(row) - 1 };
}

/** None if the literal is incomplete, or a column is not in capitals. */
export function cellRangeOf({
  kind,
  start,
  end = start,
  row,
  column,
}: CellRangeLiteral): CellRange | undefined {
  const isLine = kind === 'row' || kind === 'column';
  const first =
    kind === 'row'
      ? cellAt('A', row)
      : kind === 'column'
        ? cellAt(column, '1')
        : cellAt(start?.column, start?.row);
  const last =
    kind === 'row'
      ? cellAt('*', row)
      : kind === 'column'
        ? cellAt(column, '*')
        : cellAt(end?.column, end?.row);
  if (!first || !last) return undefined;
  const corners = (kind === 'range' ? [start, end] : [start]).map((cell) => `${cell?.column}${cell?.row}`);
  return { start: first, end: last, text: `${kind} ${isLine ? (row ?? column) : corners.join(':')}` };
}

export const isCellRange = (value: unknown): value is CellRange =>
  typeof value === 'object' && value !== null && 'start' in value && 'text' in value;
