import type * as ast from '../generated/ast.ts';
import { contains, isSummaryCall } from '../model/expression.ts';
import { typeOfExpression, type ColumnTypes } from '../types/expression-type.ts';
import type { Primitive } from '../types/primitives.ts';
import { checkPlacesInTotal } from '../types/summary-type.ts';
import { convertsTo, describeType, noValue, primitiveOf } from '../types/type.ts';
import type { Report } from '../validation/report.ts';
import type { Context } from './context.ts';
import { compileExpression } from './expression.ts';
import { MISSING, type Cell, type Compiled, type FormulaValue } from './values.ts';

/** The type of a formula's values. None if it is wrong, or if the columns that decide it are unknown. */
export function typeOfFormula(
  { formula, gives, isTotal }: FormulaValue,
  columns: ColumnTypes,
  report: Report,
): Primitive | undefined {
  const type = typeOfExpression(formula, report, columns, isTotal);
  if ((isTotal && !checkPlacesInTotal(formula, report)) || !type) return undefined;
  // Such as "Price" in quotes, which would fill the column with that word.
  if (isTotal && !contains(formula, isSummaryCall)) {
    report('formula-type', 'This sums nothing up. Use a summary, such as count() or sum(`Price`).', formula);
    return undefined;
  }
  const primitive = primitiveOf(type === noValue ? gives : type);
  if (gives && !convertsTo(type, gives)) {
    const advice = primitiveOf(gives) === 'boolean' ? ' Compare it with something, as with > or ==.' : '';
    report(
      'formula-type',
      `This must give ${describeType(gives)}, but it gives ${describeType(type)}.${advice}`,
      formula,
    );
    return undefined;
  }
  if (primitive) return primitive;
  const message =
    type === noValue
      ? 'This never gives a value, so the column would have no type.'
      : `A column cannot hold ${describeType(type)}.`;
  report('formula-type', message, formula);
  return undefined;
}

/** `cells[c][row]` are the row's cells, and `number` is its place in the block's input. */
export type RowFunction = (cells: readonly (readonly Cell[])[], row: number, number: number) => Cell;

/** The formula must be sound for these columns. Where it fails, `causeOfFailure` says why. */
export function compileFormula(
  formula: ast.Expression,
  columns: Exclude<ColumnTypes, 'unknown'>,
  context: Context,
): RowFunction {
  const current = { cells: [] as readonly (readonly Cell[])[], row: 0, number: 0 };
  const read = (variable: { $type: string; name?: string }): Compiled<typeof current> | undefined => {
    const position = columns.findIndex(({ name }) => name === variable.name);
    // To a formula, a nullable table's bad cell is as empty as a missing one.
    return ({ cells, row }) => cells[position]![row] ?? MISSING;
  };
  const rowNumber = (): number => current.number;
  const compute = compileExpression(formula, { context, mode: 'formula', read, columns, rowNumber });
  return (cells, row, number) => {
    current.cells = cells;
    current.row = row;
    current.number = number;
    const value = compute(current) as Cell;
    // Also -0, which a database would store as such.
    return value === 0 ? 0 : value;
  };
}
