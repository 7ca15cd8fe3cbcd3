import type { Cell, Compiled } from '../evaluate/values.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Operand } from '../types/operands.ts';
import type { Primitive } from '../types/primitives.ts';

/** All that is known of one function: the checker, the evaluator, completion, help and the reference read it. */
export type FormulaFunction = Help & Signature & (Eager | Lazy);

export interface Help {
  name: string;
  /** `left(text, count)`. A question mark follows what may be left out. */
  signature: string;
  help: string;
  /** A spec works out each. The result is written as in a formula, but a date bare and NULL as `empty`. */
  example: { formula: string; result: string };
  /** What spreadsheets call it, where that is not the same word. The formula box takes these too. */
  spreadsheetNames?: string[];
}

export interface Signature {
  /** Set for a word of Jayvee's own, which stands before its one operand: the syntaxes that have it. */
  prefixIn?: readonly Syntax[];
  operands: Operand[];
  /** How many of the last operands may be left out. */
  optional?: number;
  /** Whether the last operand may stand any number of times. */
  repeats?: boolean;
  /** A type, or the one on which the operands at these positions agree. They are converted to it. */
  result: Primitive | ((count: number) => number[]);
  /** The positions of operands that are compared with each other, and so must agree too. */
  compares?: (count: number) => number[];
  /** What is wrong with a text that is written out at this position, if anything is. */
  checkText?: (text: string, position: number) => string | undefined;
  /** What it needs beyond its operands. A call of it is never a constant. */
  needs?: 'row' | 'run';
  /** It takes an integer beyond 2^53 as a bigint. Any other function gets the nearest double. */
  keepsDigits?: boolean;
}

interface Eager {
  /** Unless this is set, the function is NULL if an operand is, and `apply` is not called. */
  takesNull?: boolean;
  /** No operand has failed: the function then fails itself. */
  apply: (...operands: never[]) => Cell;
  /** Takes the place of `apply` if the first operand is a date, whose value alone does not tell it from a text. */
  applyToDate?: (date: string) => Cell;
  compile?: undefined;
}

interface Lazy {
  /** Works out only the operands that it needs, and decides itself what NULL and a failure give. */
  compile: <Input>(operands: Compiled<Input>[], call: CallContext) => Compiled<Input>;
  apply?: undefined;
}

export interface CallContext {
  /** For the operands that it `compares`. NULL equals nothing. */
  areEqual: (a: unknown, b: unknown) => boolean;
  rowNumber: () => Cell;
  today: Cell;
}

export const every = (count: number): number[] => Array.from({ length: count }, (_, position) => position);
