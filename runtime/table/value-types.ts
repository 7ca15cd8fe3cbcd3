import type { Constraint, TableCell, ValueType } from '../values.ts';

export function brokenConstraint(type: ValueType, cell: NonNullable<TableCell>): Constraint | undefined {
  const value = typeof cell === 'bigint' ? Number(cell) : cell;
  for (const constraint of type.constraints) if (!constraint.holds(value)) return constraint;
  return undefined;
}

export function convertsTo(type: ValueType, target: ValueType): boolean {
  if (type.name === target.name && type.primitive === target.primitive) return true;
  return type.base ? convertsTo(type.base, target) : type.name === 'integer' && target.name === 'decimal';
}
