import type { Primitive } from '../../../language/types/primitives.ts';
import type { TableBatch, TableCell } from '../../values.ts';

/** A batch in a few large pieces, which cross to another thread far faster than its single cells. */
export interface PackedBatch {
  rows: number;
  columns: PackedColumn[];
}

export type PackedColumn =
  /** NaN is NULL. */
  | { kind: 'numbers'; numbers: Float64Array }
  /** A length of -1 is NULL. */
  | { kind: 'texts'; joined: string; lengths: Int32Array }
  /** 0, 1, or 2 for NULL. */
  | { kind: 'booleans'; flags: Uint8Array }
  | { kind: 'cells'; cells: TableCell[] };

export type SqlValue = string | number | bigint | null;

export function pack({ columns, lines }: TableBatch, primitives: Primitive[]): PackedBatch {
  const packers: Record<Primitive, (cells: TableCell[]) => PackedColumn> = {
    text: packTexts,
    boolean: packBooleans,
    integer: packNumbers,
    decimal: packNumbers,
    date: packTexts,
    datetime: packTexts,
  };
  return { rows: lines.length, columns: columns.map((cells, index) => packers[primitives[index]!](cells)) };
}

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

const booleanValues = ['false', 'true', null];

/** Writes the cells into `values`, the first at `start` and each further one `step` later. */
export function unpack(column: PackedColumn, values: SqlValue[], start: number, step: number): void {
  switch (column.kind) {
    case 'numbers': {
      const { numbers } = column;
      for (let row = 0; row < numbers.length; row++) {
        // SQLite stores NaN as NULL.
        values[start + row * step] = numbers[row]!;
      }
      return;
    }
    case 'texts': {
      const { joined, lengths } = column;
      for (let row = 0, at = 0; row < lengths.length; row++) {
        const length = lengths[row]!;
        values[start + row * step] = length < 0 ? null : joined.slice(at, (at += length));
      }
      return;
    }
    case 'booleans':
      return column.flags.forEach((flag, row) => (values[start + row * step] = booleanValues[flag]!));
    case 'cells':
      return column.cells.forEach((cell, row) => {
        values[start + row * step] = typeof cell === 'boolean' ? String(cell) : (cell ?? null);
      });
  }
}
