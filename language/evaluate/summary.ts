import type { Fold } from '../functions/folds.ts';
import { summariesByName } from '../functions/summaries.ts';
import type * as ast from '../generated/ast.ts';
import { summaryCallsIn } from '../model/expression.ts';
import { typeOfExpression, type ColumnTypes } from '../types/expression-type.ts';
import { primitiveOf } from '../types/type.ts';
import type { Context } from './context.ts';
import { compileExpression } from './expression.ts';
import { failed } from './failure.ts';
import { compileFormula } from './formula.ts';
import type { Cell } from './values.ts';

export interface CompiledSummary {
  parts: { name: string; operand: ast.Expression | undefined; distinct: boolean; start: () => Fold }[];
  combine: (results: Cell[]) => Cell;
}

const withoutSeparator: Fold = { add() {}, result: () => failed('a separator that is no text') };

/** The total must be sound for these columns. */
export function compileSummary(
  total: ast.Expression,
  columns: Exclude<ColumnTypes, 'unknown'>,
  context: Context,
): CompiledSummary {
  const calls = summaryCallsIn(total);
  const parts = calls.map(({ name, arguments: [operand, written] }) => {
    const { distinct = false, start } = summariesByName.get(name)!;
    const type = primitiveOf(typeOfExpression(operand, undefined, columns));
    const separator = written ? compileFormula(written, [], context)([], 0, 0) : '';
    const hasSeparator = typeof separator === 'string';
    return {
      name,
      operand,
      distinct,
      start: () => (hasSeparator ? start(type, separator) : withoutSeparator),
    };
  });
  const compute = compileExpression<Cell[]>(total, {
    context,
    mode: 'formula',
    columns,
    read: () => undefined,
    readSummary(call) {
      const position = calls.indexOf(call);
      return (results) => results[position];
    },
  });
  return {
    parts,
    combine(results) {
      const value = compute(results) as Cell;
      // Also -0, which a database would store as such.
      return value === 0 ? 0 : value;
    },
  };
}
