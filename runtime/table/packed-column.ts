import type { Primitive } from '../../language/types/primitives.ts';
import type { TableCell } from '../values.ts';

/** Cells in a few large pieces, which cross to another thread or to a file far faster than one by one. */
export type PackedColumn =
  | PackedNumbers
  | PackedTexts
  /** 0, 1, or 2 for NULL. */
  | { kind: 'booleans'; flags: Uint8Array }
  | { kind: 'cells'; cells: TableCell[] };

/** NaN is NULL. */
export interface PackedNumbers {
  kind: 'numbers';
  numbers: Float64Array;
}

/** A length of -1 is NULL. */
export interface PackedTexts {
  kind: 'texts';
  joined: string;
  lengths: Int32Array;
}

const packers: Record<Primitive, (cells: TableCell[]) => PackedColumn> = {
  text: packTexts,
  boolean: packBooleans,
  integer: packNumbers,
  decimal: packNumbers,
  date: packTexts,
  datetime: packTexts,
};

/** Both kinds of NULL become one. */
export const packColumn = (cells: TableCell[], primitive: Primitive): PackedColumn =>
  packers[primitive](cells);

function packNumbers(cells: TableCell[]): PackedColumn {
  const numbers = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === 'number') numbers[row] = cell;
    else if (cell === null || cell === undefined) numbers[row] = NaN;
    else return { kind: 'cells', cells };
  }
  return { kind: 'numbers', numbers };
}

function packTexts(cells: TableCell[]): PackedColumn {
  const lengths = new Int32Array(cells.length);
  let joined = '';
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === 'string') {
      lengths[row] = cell.length;
      joined += cell;
    } else if (cell === null || cell === undefined) lengths[row] = -1;
    else return { kind: 'cells', cells };
  }
  return { kind: 'texts', joined, lengths };
}

function packBooleans(cells: TableCell[]): PackedColumn {
  const flags = new Uint8Array(cells.length);
  for (let row = 0; row < cells.length; row++)
    flags[row] = cells[row] === true ? 1 : cells[row] === false ? 0 : 2;
  return { kind: 'booleans', flags };
}

const booleans = [false, true, null];

export function unpackColumn(column: PackedColumn): TableCell[] {
  switch (column.kind) {
    case 'numbers': {
      const { numbers } = column;
      const cells = Array<TableCell>(numbers.length);
      for (let row = 0; row < numbers.length; row++) {
        const number = numbers[row]!;
        cells[row] = Number.isNaN(number) ? null : number;
      }
      return cells;
    }
    case 'texts': {
      const { joined, lengths } = column;
      const cells = Array<TableCell>(lengths.length);
      for (let row = 0, at = 0; row < lengths.length; row++) {
        const length = lengths[row]!;
        cells[row] = length < 0 ? null : joined.slice(at, (at += length));
      }
      return cells;
    }
    case 'booleans':
      return Array.from(column.flags, (flag) => booleans[flag]);
    case 'cells':
      return column.cells;
  }
}
