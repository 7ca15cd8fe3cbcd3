import { AstUtils } from 'langium';
import { assertUnreachable } from '../assert-unreachable.ts';
import { summariesByName } from '../functions/summaries.ts';
import * as ast from '../generated/ast.ts';
import { quotedColumn } from '../grammar/quoting.ts';
import { regexFault } from '../grammar/regex-literal.ts';
import { absentColumn } from '../model/absent-column.ts';
import { cellRangeOf, isColumnName } from '../model/cell-range.ts';
import { errorLiteralOf, partsOf } from '../model/expression.ts';
import { fieldsOf, typeOf } from '../model/value-type.ts';
import { closestName, didYouMean } from '../suggestion.ts';
import { at, type Report } from '../validation/report.ts';
import { typeOfCall } from './call-type.ts';
import { typeOfOperation } from './operation-type.ts';
import type { Primitive } from './primitives.ts';
import { typeOfSummaryCall } from './summary-type.ts';
import {
  builtinTypes,
  collectionOf,
  commonType,
  convertsTo,
  describeType,
  noValue,
  primitiveOf,
  type Type,
} from './type.ts';

const silent: Report = () => {};

/** What makes an expression a formula: the columns of its row. Where the text does not tell them, any name fits. */
export type ColumnTypes = readonly { name: string; type: { primitive: Primitive | undefined } }[] | 'unknown';

interface Typing {
  report: Report;
  columns: ColumnTypes | undefined;
  /** Summaries may stand in it. */
  isTotal: boolean;
  /** Gets the type of each part. */
  types?: Map<ast.Expression, Type | undefined>;
}

/** The static type of an expression. With `report`, it also says where there is none and why. */
export const typeOfExpression = (
  expression: ast.Expression | undefined,
  report: Report = silent,
  columns?: ColumnTypes,
  isTotal = false,
): Type | undefined => typeOfPart(expression, { report, columns, isTotal });

/** The static type of each part of an expression. */
export function typesIn(
  expression: ast.Expression | undefined,
  columns: ColumnTypes | undefined,
  isTotal = false,
): ReadonlyMap<ast.Expression, Type | undefined> {
  const types = new Map<ast.Expression, Type | undefined>();
  typeOfPart(expression, { report: silent, columns, isTotal, types });
  return types;
}

function typeOfPart(expression: ast.Expression | undefined, typing: Typing): Type | undefined {
  if (!expression) return undefined;
  const type = typeByKind(expression, typing);
  typing.types?.set(expression, type);
  return type;
}

function typesOf(parts: readonly (ast.Expression | undefined)[], typing: Typing): (Type | undefined)[] {
  const types: (Type | undefined)[] = [];
  for (const part of parts) types.push(typeOfPart(part, typing));
  return types;
}

function typeByKind(expression: ast.Expression, typing: Typing): Type | undefined {
  const { report, columns } = typing;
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
      return columns ? typeOfNameInFormula(expression, report) : typeOfName(expression, report);
    case 'CollectionLiteral':
      return typeOfCollection(expression, typing);
    case 'RowLiteral':
      report('row-literal', 'A row in braces can only be the whole expression of a transform.', expression);
      return undefined;
    case 'NamedList':
      report('operand-type', 'A named list cannot stand here.', expression);
      return undefined;
    case 'ColumnReference':
      return typeOfColumn(expression, typing);
    case 'FunctionCall': {
      const types = expression.arguments.map((part) =>
        errorLiteralOf(part) ? noValue : typeOfPart(part, typing),
      );
      const summary = typing.isTotal && summariesByName.get(expression.name);
      if (summary) return typeOfSummaryCall(expression, summary, types, report);
      return typeOfCall(expression, types, report, columns !== undefined, typing.isTotal);
    }
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'ReplaceExpression':
    case 'ConditionalExpression':
      return typeOfOperation(expression, typesOf(partsOf(expression), typing), report, columns !== undefined);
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

/** In a formula, a value type counts as its base. */
function typeOfNameInFormula(name: ast.NameReference, report: Report): Type | undefined {
  if (errorLiteralOf(name)) return noValue;
  const type = typeOfName(name, report);
  const primitive = primitiveOf(type);
  return primitive ? builtinTypes[primitive] : type;
}

function typeOfColumn(column: ast.ColumnReference, { report, columns }: Typing): Type | undefined {
  if (!columns) {
    const advice = AstUtils.hasContainerOfType(column, ast.isTransformDefinition) ? ' Name a port here.' : '';
    report('misplaced-column', `A column in backticks can only stand in a formula.${advice}`, column);
  }
  if (!columns || columns === 'unknown') return undefined;
  const { name } = column;
  const found = columns.find((candidate) => candidate.name === name);
  if (found) return found.type.primitive && builtinTypes[found.type.primitive];
  const { message, suggestion } = absentColumn(
    name,
    columns.map((candidate) => candidate.name),
  );
  report('absent-column', message, column, { name, suggestion: suggestion && quotedColumn(suggestion) });
  return undefined;
}

function typeOfCollection(collection: ast.CollectionLiteral, typing: Typing): Type | undefined {
  const { report } = typing;
  const types = collection.elements.map((element) => typeOfPart(element, typing));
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
