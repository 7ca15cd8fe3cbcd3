import type { Constraint, TableCell, ValueType } from '../values.ts';

export function brokenConstraint(type: ValueType, cell: NonNullable<TableCell>): Constraint | undefined {
  const value = typeof cell === 'bigint' ? Number(cell) : cell;
  for (const constraint of type.constraints) if (!constraint.holds(value)) return constraint;
  return undefined;
}
