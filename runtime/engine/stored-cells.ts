import { integerCell } from '../../language/evaluate/exact-integers.ts';
import { primitives, type Primitive } from '../../language/types/primitives.ts';
import { packColumn, unpackColumn } from '../table/packed-column.ts';
import type { TableCell } from '../values.ts';
import type { EngineColumn } from './protocol.ts';

/** An integer may be anything up to 1e308, and must keep all of its first 64 bits. No one SQL type does both. */
export const sqlTypesOf: Record<Primitive, string[]> = {
  text: ['VARCHAR'],
  integer: ['DOUBLE', 'DOUBLE'],
  decimal: ['DOUBLE'],
  boolean: ['DOUBLE'],
  date: ['VARCHAR'],
  datetime: ['VARCHAR'],
};

/** The second part of integers is left out where it is all zeros. */
export function encodeColumn(cells: TableCell[], primitive: Primitive): EngineColumn[] {
  const packed = packColumn(cells, primitive);
  if (packed.kind === 'booleans')
    return [
      { kind: 'numbers', numbers: Float64Array.from(packed.flags, (flag) => (flag === 2 ? NaN : flag)) },
    ];
  if (packed.kind !== 'cells') return [packed];
  const stray = cells.find(
    (cell) => cell !== null && cell !== undefined && !primitives[primitive].holds(cell),
  );
  if (stray !== undefined)
    throw new Error(
      `A block before this one gave ${String(stray)} in a column of ${primitives[primitive].words[1]}.`,
    );
  const nearest = Float64Array.from(cells, (cell) => Number(cell ?? NaN));
  if (primitive !== 'integer') return [{ kind: 'numbers', numbers: nearest }];
  const rests = Float64Array.from(cells, (cell, row) =>
    typeof cell === 'bigint' ? Number(cell - BigInt(nearest[row]!)) : 0,
  );
  return [nearest, rests].map((numbers) => ({ kind: 'numbers', numbers }));
}

export function decodeColumn([first, second]: EngineColumn[], primitive: Primitive): TableCell[] {
  const cells = unpackColumn(first!);
  if (primitive === 'boolean') return cells.map((cell) => (cell === null ? null : cell === 1));
  if (primitive !== 'integer') return cells;
  for (let row = 0; row < cells.length; row++) {
    const nearest = cells[row] as number | null;
    if (nearest === null || Math.abs(nearest) <= Number.MAX_SAFE_INTEGER) continue;
    const rest = second?.kind === 'numbers' ? second.numbers[row]! : 0;
    cells[row] = integerCell(BigInt(nearest) + BigInt(rest));
  }
  return cells;
}
