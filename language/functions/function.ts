import type { Cell } from '../evaluate/values.ts';
import type { Syntax } from '../syntax/syntax.ts';
import type { Operand } from '../types/operands.ts';
import type { Primitive } from '../types/primitives.ts';

/** All that is known of one function: the checker, the evaluator, completion, help and the reference read it. */
export interface FormulaFunction {
  name: string;
  /** `left(text, count)` */
  signature: string;
  help: string;
  /** A spec works out each. The result is written as in a formula, but a date bare. */
  example: { formula: string; result: string };
  /** Set for a word of Jayvee's own, which stands before its one operand: the syntaxes that have it. */
  prefixIn?: readonly Syntax[];
  operands: Operand[];
  result: Primitive;
  /** No operand is NULL or has failed: the function then is NULL or fails itself. */
  apply: (...operands: never[]) => Cell;
}
