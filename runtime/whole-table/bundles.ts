// DuckDB needs some memory for each column, however few rows there are. So the columns of a wide table that it
// need not look into cross as one text.
import { integerCell } from '../../language/evaluate/exact-integers.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { TableCell } from '../values.ts';

const mostLooseColumns = 48;

export interface Bundle {
  /** The types of the columns that cross. */
  primitives: Primitive[];
  /** Rows that are equal, and only those, give equal cells. */
  pack(columns: TableCell[][]): TableCell[][];
  unpack(columns: TableCell[][]): TableCell[][];
}

export function bundleOf(primitives: Primitive[]): Bundle {
  if (primitives.length <= mostLooseColumns) return { primitives, pack: (all) => all, unpack: (all) => all };
  const isBig = (cell: TableCell, column: number): boolean =>
    primitives[column] === 'integer' && Math.abs(Number(cell)) > Number.MAX_SAFE_INTEGER;
  const written = (cell: TableCell, column: number): unknown =>
    isBig(cell, column) ? [String(BigInt(cell!))] : typeof cell === 'bigint' ? Number(cell) : cell;
  return {
    primitives: ['text'],
    pack: (columns) => [
      columns[0]!.map((_, row) =>
        JSON.stringify(columns.map((cells, column) => written(cells[row], column))),
      ),
    ],
    unpack([texts]) {
      const rows = texts!.map((text) => JSON.parse(text as string) as (TableCell | [string])[]);
      return primitives.map((_, column) =>
        rows.map(({ [column]: cell }) => (Array.isArray(cell) ? integerCell(BigInt(cell[0])) : cell)),
      );
    },
  };
}
