/** A property's value as plain data. Forms read it from the view and hand it back in a change. */
export type Value =
  | string
  | number
  | boolean
  | Value[]
  | ColumnValue
  /** The source between the slashes. */
  | { regex: string }
  /** As written: `row 2`, `column B`, `cell A1`, `range A2:D*`. */
  | { cells: string }
  /** The name of a transform, constraint, value type or composite property. */
  | { reference: string }
  /** `requires NAME` */
  | { parameter: string }
  /** A named list: `{ "Old": "New" }`. */
  | { entries: NamedValue[] }
  /** As the formula box spells it: columns by their plain names, and a spreadsheet's words if you like. */
  | { formula: string }
  /** Anything else, as Jayvee source. */
  | { expression: string };

/** `"column" oftype type` */
export interface ColumnValue {
  column: string;
  type: string;
}

export interface NamedValue {
  name: string;
  value: Value;
}

export interface Port {
  name: string;
  type: string;
}

/** What a value must satisfy, in the terms that a form offers. Bounds are inclusive unless said. */
export type Rule =
  | { kind: 'range'; min?: number; max?: number; minExclusive?: boolean; maxExclusive?: boolean }
  | { kind: 'oneOf'; values: string[] | number[] }
  | { kind: 'noneOf'; values: string[] | number[] }
  | { kind: 'length'; min?: number; max?: number }
  | { kind: 'pattern'; regex: string }
  /** A boolean Jayvee expression over `value`. */
  | { kind: 'expression'; expression: string };
