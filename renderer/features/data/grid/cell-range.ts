/** Row -1 is the head of a column, and column -1 the head of a row. */
export interface Cell {
  row: number;
  column: number;
}

/** Both ends are included, and count from 0. */
export interface CellRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
  /** Chosen by their heads, so they reach past the end of a sample. */
  whole?: 'rows' | 'columns';
}

export function rangeBetween(anchor: Cell, focus: Cell, rowCount: number, columnCount: number): CellRange {
  const span = (a: number, b: number, count: number): [number, number] =>
    a < 0 ? [0, count - 1] : [Math.max(0, Math.min(a, b)), Math.min(count - 1, Math.max(a, b))];
  const [top, bottom] = span(anchor.row, focus.row, rowCount);
  const [left, right] = span(anchor.column, focus.column, columnCount);
  return {
    top,
    bottom,
    left,
    right,
    whole: anchor.row < 0 ? 'columns' : anchor.column < 0 ? 'rows' : undefined,
  };
}

export function holds(range: CellRange | undefined, { row, column }: Cell): boolean {
  if (!range) return false;
  const inRows = row < 0 ? range.whole === 'columns' : row >= range.top && row <= range.bottom;
  return inRows && (column < 0 ? range.whole === 'rows' : column >= range.left && column <= range.right);
}

export function numbersFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}
