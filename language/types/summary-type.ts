// What may stand where in a total: columns inside summaries, and summaries outside each other.
import { callFunctions } from '../functions/functions.ts';
import type { SummaryFunction } from '../functions/summaries.ts';
import { adviceForOneRow } from '../functions/unknown-function.ts';
import type * as ast from '../generated/ast.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { contains, dependsOnRow, isSummaryCall, partsOf } from '../model/expression.ts';
import { at, type Report } from '../validation/report.ts';
import { countMessage, takesCount, typeOfKnownCall } from './call-type.ts';
import { noValue, type Type } from './type.ts';

export function typeOfSummaryCall(
  call: ast.FunctionCall,
  summary: SummaryFunction,
  types: (Type | undefined)[],
  report: Report,
): Type | undefined {
  const [operand, separator] = call.arguments;
  if (!takesCount(summary, types.length)) {
    const advice = separator ? (adviceForOneRow[call.name] ?? '') : '';
    report('operand-count', countMessage(summary, types.length) + advice, call);
  } else if (types[0] === noValue)
    report('operand-type', `This never gives a value, so ${call.name} has nothing to sum up.`, operand);
  else if (types[1] === noValue || contains(separator, dependsOnRow))
    report('operand-type', 'The separator is the same for all rows. Write a text, such as ", ".', separator);
  else return typeOfKnownCall(call, summary, types, report);
  return undefined;
}

/** Says whether all stands where it may. */
export function checkPlacesInTotal(total: ast.Expression, report: Report): boolean {
  let isSound = true;
  const misplaced: Report = (...problem) => {
    isSound = false;
    report(...problem);
  };
  const visit = (part: ast.Expression | undefined, around: ast.FunctionCall | undefined): void => {
    if (!part) return;
    const summary = part.$type === 'FunctionCall' && isSummaryCall(part) ? part : undefined;
    // It has its message, and may be a misspelt summary.
    if (!summary && part.$type === 'FunctionCall' && !callFunctions.has(part.name)) return;
    if (summary && around) {
      const message = `${summary.name} cannot stand inside ${around.name}, which looks at one row at a time. Work out ${summary.name} in a block of its own first, and join it to the rows.`;
      return misplaced('misplaced-function', message, at(summary, 'name'));
    }
    if (!around && part.$type === 'ColumnReference') {
      const column = quotedColumn(part.name);
      const message = `A group has many values of "${part.name}". Say how to sum them up, as in sum(${column}) or first(${column}).`;
      return misplaced('misplaced-column', message, part);
    }
    if (!around && part.$type === 'FunctionCall' && dependsOnRow(part)) {
      const message = `A group has many rows, so ${part.name}() can only stand inside a summary, as in first(${part.name}()).`;
      return misplaced('misplaced-function', message, part);
    }
    for (const inner of partsOf(part)) visit(inner, summary ?? around);
  };
  visit(total, undefined);
  return isSound;
}
