import { operatorOf, partsOf, type Operation } from '../model/expression.ts';
import type { Report } from '../validation/report.ts';
import { adviceOnOperand } from './operand-advice.ts';
import { aDate, type Operand } from './operands.ts';
import { comparisons, operators } from './operators.ts';
import { primitives } from './primitives.ts';
import { builtinTypes, convertsTo, describeType, type Type } from './type.ts';

/** The type of an operation whose operands have these types. */
export function typeOfOperation(
  operation: Operation,
  types: (Type | undefined)[],
  report: Report,
  isInFormula: boolean,
): Type | undefined {
  const name = operatorOf(operation);
  const { overloads } = operators[name]!;
  if (!types.every((type) => type !== undefined)) {
    // Beside a column of unknown type, the other operand can still be wrong.
    if (isInFormula) checkEachOperand(operation, types, report);
    return undefined;
  }
  const fitting = overloads.find(({ operands }) =>
    operands.every((operand, index) => operand.accepts(types[index]!)),
  );
  const result = fitting?.result(types);
  if (result) return result;

  if (!checkEachOperand(operation, types, report)) return undefined;
  const [first, last] = [types[0]!, types.at(-1)!].map((type) => describeType(type));
  const sides = name === 'if' ? 'branches' : 'sides';
  report(
    'operand-type',
    `The two ${sides} of ${wordOf(operation)} do not fit each other: one is ${first}, the other ${last}.${adviceOnDates(operation, types)}`,
    operation,
  );
  return undefined;
}

const wordOf = (operation: Operation): string => `\`${operatorOf(operation).replace('sign ', '')}\``;

/** Says whether each operand fits at its place in some overload. */
function checkEachOperand(operation: Operation, types: (Type | undefined)[], report: Report): boolean {
  const { overloads } = operators[operatorOf(operation)]!;
  const wrong = types.findIndex(
    (type, index) => type && !overloads.some(({ operands }) => operands[index]!.accepts(type)),
  );
  if (wrong < 0) return true;
  const choices = overloads.map(({ operands }) => operands[wrong]!);
  const wanted = [...new Set(choices.map(({ words }) => words))].join(' or ');
  const message = `${wordOf(operation)} needs ${wanted} here, but this is ${describeType(types[wrong]!)}.`;
  report('operand-type', message + adviceOn(operation, types, wrong, choices), partsOf(operation)[wrong]);
  return false;
}

const dateAdvice = ' A date is written as date(2024, 3, 9).';

function adviceOn(
  operation: Operation,
  types: (Type | undefined)[],
  wrong: number,
  choices: Operand[],
): string {
  if (operation.$type === 'UnaryExpression' && operation.$containerProperty === 'left')
    return ` \`${operation.operator}\` takes only the next operand, so parentheses may be missing.`;
  if (operatorOf(operation) === '+' && convertsTo(types[wrong]!, builtinTypes.text))
    return ' To join texts, write concat(a, b).';
  const part = partsOf(operation)[wrong];
  if (part?.$type !== 'TextLiteral')
    return adviceOnDates(operation, types) || adviceOnOperand(types[wrong]!, choices);
  if (primitives.decimal.parse(part.value) !== undefined) return ' A number is written without quotes.';
  return comparisons.test(operatorOf(operation)) ? dateAdvice : '';
}

function adviceOnDates(operation: Operation, types: (Type | undefined)[]): string {
  if (!types.some((type) => type && aDate.accepts(type))) return '';
  if (/^[-+]$/.test(operatorOf(operation))) return ' For dates, there are addDays and daysBetween.';
  return comparisons.test(operatorOf(operation)) ? dateAdvice : '';
}
