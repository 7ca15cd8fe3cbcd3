import { staticContext } from '../../evaluate/context.ts';
import { evaluate, mayRunAway } from '../../evaluate/expression.ts';
import { causeOfFailure } from '../../evaluate/failure.ts';
import { typeOfFormula } from '../../evaluate/formula.ts';
import { INVALID, isErrorValue, type FormulaValue } from '../../evaluate/values.ts';
import type { Expression } from '../../generated/ast.ts';
import {
  contains,
  hasCall,
  isOperation,
  isSummaryCall,
  isVariable,
  partsOf,
} from '../../model/expression.ts';
import { typeOfExpression } from '../../types/expression-type.ts';
import type { Type } from '../../types/type.ts';
import type { Report } from '../report.ts';

/** Reports all that is wrong inside a whole expression, and gives its type. */
export function checkExpression(expression: Expression, report: Report): Type | undefined {
  const type = typeOfExpression(expression, report);
  if (checkLargestConstants(expression, report)) checkConstant(expression, report);
  return type;
}

/** What is wrong with a formula whatever the columns are. */
export function checkFormula(value: FormulaValue, report: Report): void {
  typeOfFormula(value, 'unknown', report);
  if (checkLargestConstants(value.formula, report)) checkConstant(value.formula, report);
}

/** Checks the constant parts of an expression that is not constant. Says whether it is. */
function checkLargestConstants(expression: Expression | undefined, report: Report): boolean {
  if (!expression) return false;
  const isSummary = isSummaryCall(expression);
  if (isVariable(expression) && !isSummary) return false;
  // What fails in there may be meant to.
  if (expression.$type === 'FunctionCall' && expression.name === 'ifError') return false;
  if (expression.$type === 'NameReference') return expression.target.ref !== undefined;
  const parts = partsOf(expression);
  const constants: Expression[] = [];
  for (const part of parts) if (checkLargestConstants(part, report)) constants.push(part!);
  if (constants.length === parts.length && expression.$type !== 'RowLiteral' && !isSummary) return true;
  for (const part of constants) checkConstant(part, report);
  return false;
}

function checkConstant(constant: Expression, report: Report): void {
  if (constant.$type === 'CollectionLiteral')
    for (const element of constant.elements) checkConstant(element, report);
  if (hasCall(constant)) return checkConstantCall(constant, report);
  if (!isOperation(constant) || !typeOfExpression(constant)) return;
  if (
    constant.$type === 'UnaryExpression' &&
    constant.operator === '-' &&
    constant.operand.$type === 'NumberLiteral'
  )
    return;
  const value = evaluate(constant, staticContext);
  if (isErrorValue(value) && !contains(constant, mayRunAway))
    return report('constant-fails', 'This cannot be worked out, so it would fail for every row.', constant);
  const isShort =
    typeof value === 'boolean' || (typeof value === 'number' && /^-?[\d.]{1,15}$/.test(String(value)));
  const suggestion = isShort ? String(value) : undefined;
  const message = `This is always ${suggestion ?? 'the same'}, so it could be written as one value.`;
  report('simplifiable', message, constant, { suggestion });
}

/** It is not to be simplified, since `date(2024, 3, 9)` is how a date is written. */
function checkConstantCall(constant: Expression, report: Report): void {
  if (constant.$type === 'CollectionLiteral' || contains(constant, mayRunAway)) return;
  let isSound = true;
  if (!typeOfExpression(constant, () => (isSound = false)) || !isSound) return;
  if (evaluate(constant, staticContext) === INVALID)
    report('call-fails', `This would fail for every row: ${causeOfFailure() ?? 'it is invalid'}.`, constant);
}
