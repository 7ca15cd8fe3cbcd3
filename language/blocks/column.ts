// A table's columns as executors and extensions see them, with no syntax tree in them.
import { primitiveNames, primitives, type Primitive } from '../types/primitives.ts';

export interface TableColumn {
  name: string;
  type: ValueType;
}

/**
 * `null` is Jayvee's `missing` and `undefined` its `invalid`; loaders write NULL for both.
 * Only an integer beyond 2^53 is a bigint.
 */
export type TableCell = string | number | bigint | boolean | null | undefined;

export interface ValueType {
  name: string;
  primitive: Primitive;
  /** None for a primitive type. */
  base?: ValueType;
  /** All that a value must satisfy, those of the base first. */
  constraints: Constraint[];
}

export interface Constraint {
  name: string;
  holds: (value: string | number | boolean) => boolean;
}

export interface RowConstraint {
  name: string;
  /** Takes the cells of the row type's properties, which are a nullable table's first columns. */
  holds: (cells: TableCell[]) => boolean;
}

const primitiveTypes = new Map(
  primitiveNames.map((primitive) => [primitive, { name: primitive, primitive, constraints: [] }]),
);

export const primitiveType = (primitive: Primitive): ValueType => primitiveTypes.get(primitive)!;

export function convertsTo(type: ValueType, target: ValueType): boolean {
  if (type.name === target.name && type.primitive === target.primitive) return true;
  return type.base ? convertsTo(type.base, target) : type.name === 'integer' && target.name === 'decimal';
}

/** For a message: "an integer", "values of type Percent". */
export function describeValueType({ name, primitive, base }: ValueType, several = false): string {
  if (base) return `${several ? 'values' : 'a value'} of type ${name}`;
  return primitives[primitive].words[several ? 1 : 0];
}

/** A column of that name is replaced in its place. A new one goes last. */
export function withColumn(columns: readonly TableColumn[], column: TableColumn): readonly TableColumn[] {
  const position = columns.findIndex(({ name }) => name === column.name);
  if (position < 0) return [...columns, column];
  return columns[position]!.type === column.type ? columns : columns.with(position, column);
}
