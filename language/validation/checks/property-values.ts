import { isSingleColumn } from '../../evaluate/properties.ts';
import type * as ast from '../../generated/ast.ts';
import { builtinNameOf } from '../../model/block-type.ts';
import { contains, isSummaryCall } from '../../model/expression.ts';
import { declaredTypeAt } from '../../model/formula.ts';
import { repeated } from '../../repeated.ts';
import {
  builtinTypes,
  convertsTo,
  describeType,
  isFormulaType,
  isSummaryType,
  primitiveOf,
  type Type,
} from '../../types/type.ts';
import { at, type Report } from '../report.ts';
import { checkExpression, checkFormula } from './expressions.ts';

/** Says whether the value has the property's type. */
export function checkValue(assignment: ast.PropertyAssignment, report: Report): boolean {
  const { name, value } = assignment;
  const isRowType =
    name === 'columns' &&
    value.$type === 'NameReference' &&
    value.target.ref?.$type === 'ValueTypeDefinition' &&
    builtinNameOf(assignment.$container.$container) === 'TableInterpreter';
  const wanted = isRowType
    ? builtinTypes.ValuetypeDefinition
    : isSingleColumn(assignment)
      ? builtinTypes.text
      : declaredTypeAt(assignment);
  return checkValueAs(wanted, { name, value }, report);
}

const readsRows = (part: ast.Expression): boolean => part.$type === 'ColumnReference' || isSummaryCall(part);

/** `wanted` is unknown for a property that is misspelt, and anything may then have been meant. */
export function checkValueAs(
  wanted: Type | undefined,
  { name, value }: { name: string; value: ast.PropertyValue },
  report: Report,
): boolean {
  if (value.$type === 'RuntimeParameter') {
    if (wanted && !primitiveOf(wanted))
      report(
        'parameter-not-allowed',
        `"${name}" needs ${describeType(wanted)}. A runtime parameter can only be a text, a number, a date, or true or false.`,
        value,
      );
    return true;
  }
  if (value.$type === 'NamedList') return checkNamedList(wanted, name, value, report);
  if (isFormulaType(wanted) || (!wanted && contains(value, readsRows))) {
    const isTotal = wanted ? isSummaryType(wanted) : contains(value, isSummaryCall);
    checkFormula(
      { formula: value, gives: isFormulaType(wanted) ? wanted.gives : undefined, isTotal },
      report,
    );
    return true;
  }
  const type = checkExpression(value, report);
  if (!type || !wanted) return false;
  if (convertsTo(type, wanted)) return true;
  const suggestion = rewritten(value, type, wanted);
  const advice =
    wanted.kind === 'named-list'
      ? ' Write { "Name": value }.'
      : suggestion === undefined || suggestion.length > 60
        ? ''
        : ` Write ${suggestion}.`;
  report(
    'property-type',
    `"${name}" needs ${describeType(wanted)}, but this is ${describeType(type)}.${advice}`,
    value,
    { suggestion },
  );
  return false;
}

function checkNamedList(
  wanted: Type | undefined,
  name: string,
  list: ast.NamedList,
  report: Report,
): boolean {
  if (wanted && wanted.kind !== 'named-list') {
    report(
      'property-type',
      `"${name}" needs ${describeType(wanted)}, but this is a named list in braces.`,
      list,
    );
    return false;
  }
  const twins = repeated(list.entries, (entry) => entry.name).flatMap((group) => group.slice(1));
  for (const twin of twins)
    report(
      'duplicate-name',
      `"${twin.name}" is in this list more than once. Keep one of them.`,
      at(twin, 'name'),
    );
  const fits = list.entries.map((entry) => checkValueAs(wanted?.element, entry, report));
  return twins.length === 0 && !fits.includes(false);
}

/** The value with the brackets or quotes that it lacks, or without those that it should not have. */
function rewritten(value: ast.Expression, type: Type, wanted: Type): string | undefined {
  const written = value.$cstNode?.text;
  if (wanted.kind === 'collection') return wanted.element === type ? `[${written}]` : undefined;
  if (wanted === builtinTypes.date && value.$type === 'TextLiteral')
    return /^\d{4}-\d\d-\d\d$/.test(value.value) ? `toDate(${written})` : undefined;
  if (wanted === builtinTypes.text) return value.$type === 'NumberLiteral' ? `"${written}"` : undefined;
  const form =
    wanted === builtinTypes.boolean
      ? /^(true|false)$/
      : convertsTo(wanted, builtinTypes.decimal)
        ? /^\d+$/
        : undefined;
  return value.$type === 'TextLiteral' && form?.test(value.value) ? value.value : undefined;
}
