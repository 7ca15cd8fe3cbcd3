import { AstUtils } from 'langium';
import { assertUnreachable } from '../assert-unreachable.ts';
import * as ast from '../generated/ast.ts';
import { regexFault } from '../grammar/regex-literal.ts';
import { cellRangeOf, isColumnName } from '../model/cell-range.ts';
import { operatorOf, partsOf, type Operation } from '../model/expression.ts';
import { fieldsOf, typeOf } from '../model/value-type.ts';
import { closestName, didYouMean } from '../suggestion.ts';
import { at, type Report } from '../validation/report.ts';
import { operators } from './operators.ts';
import { builtinTypes, collectionOf, commonType, convertsTo, describeType, type Type } from './type.ts';

const silent: Report = () => {};

/** The static type of an expression. With `report`, it also says where there is none and why. */
export function typeOfExpression(
  expression: ast.Expression | undefined,
  report: Report = silent,
): Type | undefined {
  if (!expression) return undefined;
  switch (expression.$type) {
    case 'TextLiteral':
      return builtinTypes.text;
    case 'NumberLiteral':
      return Number.isInteger(expression.value) ? builtinTypes.integer : builtinTypes.decimal;
    case 'BooleanLiteral':
      return builtinTypes.boolean;
    case 'ColumnDeclaration':
      return builtinTypes.ValuetypeAssignment;
    case 'RegexLiteral':
      return typeOfRegex(expression, report);
    case 'CellRangeLiteral':
      return typeOfCells(expression, report);
    case 'ValueKeyword':
      return typeOfValue(expression, report);
    case 'NameReference':
      return typeOfName(expression, report);
    case 'CollectionLiteral':
      return typeOfCollection(expression, report);
    case 'RowLiteral':
      report('row-literal', 'A row in braces can only be the whole expression of a transform.', expression);
      return undefined;
    case 'NamedList':
      report('operand-type', 'A named list cannot stand here.', expression);
      return undefined;
    case 'ColumnReference':
      report('operand-type', 'A column in backticks can only stand in a formula.', expression);
      return undefined;
    case 'FunctionCall':
      report('operand-type', `There is no function "${expression.name}".`, at(expression, 'name'));
      return undefined;
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'ReplaceExpression':
    case 'ConditionalExpression':
      return typeOfOperation(expression, report);
    default:
      return assertUnreachable(expression);
  }
}

/** The pattern between the slashes. */
export const patternOf = (regex: ast.RegexLiteral): string => regex.source.slice(1, -1);

function typeOfRegex(regex: ast.RegexLiteral, report: Report): Type | undefined {
  const fault = regexFault(patternOf(regex));
  if (fault === undefined) return builtinTypes.Regex;
  report('bad-regex', `This pattern is not a valid regular expression: ${fault}.`, regex);
  return undefined;
}

function typeOfCells(literal: ast.CellRangeLiteral, report: Report): Type | undefined {
  for (const part of [literal, literal.start, literal.end]) {
    if (part?.column === undefined || isColumnName(part.column)) continue;
    const capitals = part.column.toUpperCase();
    const suggestion = isColumnName(capitals) ? capitals : undefined;
    const message = `A column is written in capital letters, or as \`*\` for the last one.${didYouMean(suggestion)}`;
    report('bad-cells', message, at(part, 'column'), { suggestion });
  }
  const range = cellRangeOf(literal);
  if (!range) return undefined;
  const side =
    range.start.column > range.end.column
      ? 'right of'
      : range.start.row > range.end.row
        ? 'below'
        : undefined;
  if (!side) return builtinTypes.CellRange;
  report('bad-cells', `This range starts ${side} its end. Write the top-left cell first.`, literal);
  return undefined;
}

function typeOfValue(value: ast.ValueKeyword, report: Report): Type | undefined {
  const constraint = AstUtils.getContainerOfType(value, ast.isConstraintDefinition);
  if (!constraint?.on) {
    const advice = AstUtils.getContainerOfType(value, ast.isValueTypeConstraint)
      ? ' Name the property here.'
      : '';
    report(
      'misplaced-value',
      `\`value\` exists only in a constraint of the form \`constraint Name on type: …\`.${advice}`,
      value,
    );
    return undefined;
  }
  const type = typeOf(constraint.on);
  if (!type || value.member === undefined) return type;
  if (value.member !== 'length')
    report('unknown-member', 'Only `length` can follow `value.`.', at(value, 'member'), {
      suggestion: 'length',
    });
  else if (!convertsTo(type, builtinTypes.text))
    report(
      'operand-type',
      `Only a text has a length, but \`value\` is ${describeType(type)}.`,
      at(value, 'member'),
    );
  else return builtinTypes.integer;
  return undefined;
}

function typeOfElement(element: ast.Referenceable | undefined): Type | undefined {
  switch (element?.$type) {
    case 'ConstraintDefinition':
      return builtinTypes.Constraint;
    case 'TransformDefinition':
      return builtinTypes.Transform;
    case 'ValueTypeDefinition':
      return builtinTypes.ValuetypeDefinition;
    default:
      return typeOf(element?.type);
  }
}

function typeOfName(name: ast.NameReference, report: Report): Type | undefined {
  let type = typeOfElement(name.target?.ref);
  for (const [index, member] of name.members.entries()) {
    if (!type) break;
    const fields = (type.kind === 'user' && fieldsOf(type)) || [];
    const field = fields.find((candidate) => candidate.name === member);
    if (!field) {
      const suggestion = closestName(
        member,
        fields.map((candidate) => candidate.name),
      );
      const advice =
        type === builtinTypes.SheetRow
          ? ` Put a header in quotes, or a port in parentheses: \`. "${member}"\` or \`. (${member})\`.`
          : member === 'length'
            ? ' `.length` works only on the word `value`.'
            : didYouMean(suggestion);
      const owner = describeType(type).replace(/^./, (letter) => letter.toUpperCase());
      report('unknown-member', `${owner} has no property "${member}".${advice}`, at(name, 'members', index), {
        suggestion,
      });
    }
    type = field?.type;
  }
  return type;
}

function typeOfCollection(collection: ast.CollectionLiteral, report: Report): Type | undefined {
  const types = collection.elements.map((element) => typeOfExpression(element, report));
  if (!types.every((type) => type !== undefined)) return undefined;
  let common = types[0];
  for (const type of types) {
    const wider: Type | undefined = commonType(common!, type);
    if (!wider) {
      const message = `A list holds one kind of value, but this one mixes ${describeType(common!, true)} and ${describeType(type, true)}.`;
      report('mixed-collection', message, collection);
      return undefined;
    }
    common = wider;
  }
  return collectionOf(common);
}

function typeOfOperation(operation: Operation, report: Report): Type | undefined {
  const parts = partsOf(operation);
  const types: (Type | undefined)[] = [];
  for (const part of parts) types.push(typeOfExpression(part, report));
  if (!types.every((type) => type !== undefined)) return undefined;
  const name = operatorOf(operation);
  const { overloads } = operators[name]!;
  const fitting = overloads.find(({ operands }) =>
    operands.every((operand, index) => operand.accepts(types[index]!)),
  );
  const result = fitting?.result(types);
  if (result) return result;

  const word = `\`${name.replace('sign ', '')}\``;
  const wrong = types.findIndex(
    (type, index) => !overloads.some(({ operands }) => operands[index]!.accepts(type)),
  );
  if (wrong >= 0) {
    const wanted = [...new Set(overloads.map(({ operands }) => operands[wrong]!.words))].join(' or ');
    const message = `${word} needs ${wanted} here, but this is ${describeType(types[wrong]!)}.`;
    report('operand-type', message + adviceOn(operation, types[wrong]!), parts[wrong]);
  } else {
    const [first, last] = [types[0]!, types.at(-1)!].map((type) => describeType(type));
    const sides = name === 'if' ? 'branches' : 'sides';
    report(
      'operand-type',
      `The two ${sides} of ${word} do not fit each other: one is ${first}, the other ${last}.`,
      operation,
    );
  }
  return undefined;
}

function adviceOn(operation: Operation, wrong: Type): string {
  if (operation.$type === 'UnaryExpression' && operation.$containerProperty === 'left')
    return ` \`${operation.operator}\` takes only the next operand, so parentheses may be missing.`;
  if (!convertsTo(wrong, builtinTypes.text)) return '';
  return operatorOf(operation) === '+' ? ' Texts cannot be joined.' : '';
}
