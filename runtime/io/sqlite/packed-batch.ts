import type { Primitive } from '../../../language/types/primitives.ts';
import { packColumn, type PackedColumn } from '../../table/packed-column.ts';
import type { TableBatch } from '../../values.ts';

export interface PackedBatch {
  rows: number;
  columns: PackedColumn[];
}

export type SqlValue = string | number | bigint | null;

export function pack({ columns, lines }: TableBatch, primitives: Primitive[]): PackedBatch {
  return {
    rows: lines.length,
    columns: columns.map((cells, index) => packColumn(cells, primitives[index]!)),
  };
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
