import type {
  ConstraintDefinition,
  Expression,
  TransformDefinition,
  ValueTypeDefinition,
} from '../generated/ast.ts';
import type { CellRange } from '../model/cell-range.ts';
import type { Scalar } from '../types/primitives.ts';
import type { Column, Type } from '../types/type.ts';

/** Jayvee's `invalid`: what a failing operator gives. */
export const INVALID = undefined;
/** Jayvee's `missing`: absent data. */
export const MISSING = null;

export type ErrorValue = typeof INVALID | typeof MISSING;

/** A value in a table. Only an integer beyond 2^53 is a bigint. */
export type Cell = Scalar | bigint | ErrorValue;

export interface SheetRow {
  cells: readonly (string | undefined)[];
  /** The position of the first header of each name. */
  header: ReadonlyMap<string, number>;
}

/** It is worked out later, for each row. */
export interface FormulaValue {
  formula: Expression;
  /** What it must give, if not any value. */
  gives: Type | undefined;
  /** It is worked out for each group of rows instead, from summaries. */
  isTotal?: boolean | undefined;
}

export type Evaluated =
  | Cell
  | RegExp
  | CellRange
  | Column
  | SheetRow
  | TransformDefinition
  | ConstraintDefinition
  | ValueTypeDefinition
  | FormulaValue
  | Map<string, Evaluated>
  | Evaluated[];

export const isErrorValue = (value: unknown): value is ErrorValue => value === INVALID || value === MISSING;

export const isEmptyCell = (cell: unknown): boolean => isErrorValue(cell) || cell === '';

/** An expression as a function of what changes from row to row. */
export type Compiled<Input> = (input: Input) => Evaluated;
