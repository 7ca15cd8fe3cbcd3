import type { RowConstraint, SheetRow, TableCell, TableColumn } from './values.ts';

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
  | PropertyValue[];

/**
 * A block's properties by name, with defaults, runtime parameters and composite properties filled in.
 * They have been checked against the block type's declaration, so an executor states their types itself.
 */
export type Properties = Readonly<Record<string, PropertyValue | undefined>>;
