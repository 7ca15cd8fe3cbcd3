// A block's properties as executors and extensions see them, with no syntax tree in them.
import type { Fold } from '../functions/folds.ts';
import type { Primitive } from '../types/primitives.ts';
import type { PlacedColumnProblem } from './column-effect.ts';
import type { RowConstraint, TableCell, TableColumn } from './column.ts';

export type { Fold };

type SheetRow = readonly (string | undefined)[];

/** Corners count from 1 and are included. `*` is the last column or row of the block's input. */
export interface CellRange {
  kind: 'range';
  left: number | '*';
  top: number | '*';
  right: number | '*';
  bottom: number | '*';
  /** As written, for messages: `row 3`. */
  text: string;
}

export interface Transform {
  kind: 'transform';
  name: string;
  inputs: TableColumn[];
  output: TableColumn;
  /** It calls a function, and so can give a value for NULL and NULL for a value. */
  handlesNull?: boolean;
  /** The function from the inputs' cells to the result, which is `undefined` unless it is of the output's primitive
   * type or `null`. A strict table compares failed operands differently. */
  compile(table: 'strict' | 'nullable'): (inputs: TableCell[]) => TableCell;
}

/** A transform from a sheet's row to a table's row. */
export interface RowTransform {
  kind: 'row-transform';
  name: string;
  /** The columns that it asks the header for. */
  headerNames: string[];
  /** The function from a row to its cells, in the order of the row type's properties. */
  compile(header: SheetRow | undefined): (row: SheetRow) => TableCell[];
}

/** A value type that describes a table's row. */
export interface RowType {
  kind: 'row-type';
  name: string;
  columns: TableColumn[];
  constraints: RowConstraint[];
}

/** A calculation over the columns of a row. */
export interface Formula {
  kind: 'formula';
  /** The columns that it names. */
  columns: string[];
  /** The type of its values in a table of these columns. None if it does not fit them, and `report` hears why. */
  typeIn(
    columns: readonly TableColumn[],
    report?: (problem: PlacedColumnProblem) => void,
  ): Primitive | undefined;
  /**
   * For columns that it fits: the function from a batch's columns, a row in them and that row's place in the
   * block's input to the result, which is `undefined` where it fails.
   */
  compile(
    columns: readonly TableColumn[],
  ): (cells: TableCell[][], row: number, rowNumber: number) => TableCell;
}

/** A calculation over a group of rows. */
export interface Summary {
  kind: 'summary';
  /** The columns that it names. */
  columns: string[];
  typeIn: Formula['typeIn'];
  /** For columns that it fits. */
  compile(columns: readonly TableColumn[]): {
    /** Each call of a summary in it, in order. There is at least one. */
    parts: SummaryPart[];
    /** From the parts' results to the value, which is `undefined` where it fails. */
    combine(results: TableCell[]): TableCell;
  };
}

export interface SummaryPart {
  /** `sum` */
  name: string;
  /** It is worked out for each row. None for `count()`. */
  operand?: Formula;
  /** Its fold must get each different value only once. */
  distinct: boolean;
  /** One for each group. Add the operand's values in row order, less the empty ones, or else `true` for each row. */
  start(): Fold;
}

export type PropertyValue =
  | string
  | number
  | boolean
  | RegExp
  | CellRange
  | TableColumn
  | Transform
  | RowTransform
  | RowType
  | Formula
  | Summary
  | Map<string, PropertyValue>
  | PropertyValue[];

/**
 * A block's properties by name, with defaults, runtime parameters and composite properties filled in.
 * They have been checked against the block type's declaration, so an executor states their types itself.
 */
export type Properties = Readonly<Record<string, PropertyValue | undefined>>;
