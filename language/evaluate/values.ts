import type { ConstraintDefinition, TransformDefinition, ValueTypeDefinition } from '../generated/ast.ts';
import type { CellRange } from '../model/cell-range.ts';
import type { Column } from '../model/value-type.ts';
import type { Primitive } from '../value.ts';

/** Jayvee's `invalid`: what a failing operator gives. */
export const INVALID = undefined;
/** Jayvee's `missing`: absent data. */
export const MISSING = null;

export type ErrorValue = typeof INVALID | typeof MISSING;

export type Scalar = string | number | boolean;

/** A value in a table. Only an integer beyond 2^53 is a bigint. */
export type Cell = Scalar | bigint | ErrorValue;

export interface SheetRow {
  cells: readonly (string | undefined)[];
  /** The position of the first header of each name. */
  header: ReadonlyMap<string, number>;
}

export type Evaluated =
  | Scalar
  | ErrorValue
  | RegExp
  | CellRange
  | Column
  | SheetRow
  | TransformDefinition
  | ConstraintDefinition
  | ValueTypeDefinition
  | Evaluated[];

export const isErrorValue = (value: unknown): value is ErrorValue => value === INVALID || value === MISSING;

/** Whether a computed value is one of the primitive type. Infinity is none of any. */
export const isOfPrimitive: Record<Primitive, (value: unknown) => boolean> = {
  text: (value) => typeof value === 'string',
  boolean: (value) => typeof value === 'boolean',
  integer: (value) => Number.isInteger(value) || typeof value === 'bigint',
  decimal: (value) => Number.isFinite(value) || typeof value === 'bigint',
};
