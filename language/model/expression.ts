import { callFunctions } from '../functions/functions.ts';
import { summariesByName } from '../functions/summaries.ts';
import type * as ast from '../generated/ast.ts';

export type Operation =
  ast.UnaryExpression | ast.BinaryExpression | ast.ReplaceExpression | ast.ConditionalExpression;

export const isOperation = (expression: ast.Expression): expression is Operation =>
  expression.$type.endsWith('Expression');

/** The entry in the table of operators. */
export function operatorOf(operation: Operation): string {
  if (operation.$type === 'ReplaceExpression') return 'replace';
  if (operation.$type === 'ConditionalExpression') return 'if';
  const { operator } = operation;
  return operation.$type === 'UnaryExpression' && (operator === '+' || operator === '-')
    ? `sign ${operator}`
    : operator;
}

/** The expressions directly inside one, in the order of the text. A syntax error leaves some out as `undefined`. */
export function partsOf(expression: ast.Expression): readonly (ast.Expression | undefined)[] {
  switch (expression.$type) {
    case 'UnaryExpression':
      return [expression.operand];
    case 'BinaryExpression':
      return [expression.left, expression.right];
    case 'ReplaceExpression':
      return [expression.subject, expression.pattern, expression.replacement];
    case 'ConditionalExpression':
      return [expression.whenTrue, expression.condition, expression.whenFalse];
    case 'CollectionLiteral':
      return expression.elements;
    case 'FunctionCall':
      return expression.arguments;
    case 'RowLiteral':
      return expression.fields.map((field) => field.expression);
    default:
      return [];
  }
}

/** Whether the test holds for the expression, or for one inside it at any depth. */
export function contains(
  expression: ast.Expression | undefined,
  test: (part: ast.Expression) => boolean,
): boolean {
  if (!expression) return false;
  if (test(expression)) return true;
  for (const part of partsOf(expression)) if (contains(part, test)) return true;
  return false;
}

/** `invalid` and `missing` are literals unless a port or property has that name. */
export function errorLiteralOf(expression: ast.Expression | undefined): 'invalid' | 'missing' | undefined {
  if (expression?.$type !== 'NameReference') return undefined;
  const word = expression.target?.$refText;
  return (word === 'invalid' || word === 'missing') && !expression.target.ref ? word : undefined;
}

export const isSummaryCall = (expression: ast.Expression): boolean =>
  expression.$type === 'FunctionCall' && summariesByName.has(expression.name);

/** A column, or `rowNumber()`. */
export const dependsOnRow = (expression: ast.Expression): boolean =>
  expression.$type === 'ColumnReference' ||
  (expression.$type === 'FunctionCall' && callFunctions.get(expression.name)?.needs === 'row');

/** Whether it stands for `value`, a port, a property, a column, or what only a run knows. */
export function isVariable(expression: ast.Expression): boolean {
  if (expression.$type === 'FunctionCall')
    return isSummaryCall(expression) || callFunctions.get(expression.name)?.needs !== undefined;
  if (expression.$type !== 'NameReference') return /^(ValueKeyword|ColumnReference)$/.test(expression.$type);
  const kind = expression.target?.ref?.$type;
  return kind === 'TransformPort' || kind === 'PropertyDefinition' || kind === 'ValueTypeProperty';
}

export const hasCall = (expression: ast.Expression | undefined): boolean =>
  contains(expression, ({ $type }) => $type === 'FunctionCall');

/** In the order of the text. */
function allIn(
  expression: ast.Expression | undefined,
  test: (part: ast.Expression) => boolean,
): ast.Expression[] {
  const found: ast.Expression[] = [];
  contains(expression, (part) => {
    if (test(part)) found.push(part);
    return false;
  });
  return found;
}

export const columnReferencesIn = (expression: ast.Expression | undefined): ast.ColumnReference[] =>
  allIn(expression, ({ $type }) => $type === 'ColumnReference') as ast.ColumnReference[];

export const summaryCallsIn = (expression: ast.Expression | undefined): ast.FunctionCall[] =>
  allIn(expression, isSummaryCall) as ast.FunctionCall[];
