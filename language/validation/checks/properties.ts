import { staticContext, type Context } from '../../evaluate/context.ts';
import { isSingleColumn, propertiesOf } from '../../evaluate/properties.ts';
import type * as ast from '../../generated/ast.ts';
import { listed } from '../../listed.ts';
import {
  assignmentOf,
  builtinNameOf,
  canonicalName,
  declaredProperties,
  definitionOfProperty,
  missingProperties,
  type OwnerType,
  type PropertyOwner,
} from '../../model/block-type.ts';
import { typeOf } from '../../model/value-type.ts';
import { repeated } from '../../repeated.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { builtinTypes, convertsTo, describeType, primitiveOf, type Type } from '../../types/type.ts';
import { propertyProblems, rulesFor } from '../property-rules/property-rules.ts';
import { at, type Report, type Where } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkExpression } from './expressions.ts';

function checkBody(body: ast.PropertyBody, { report, extensionRules }: Validation): void {
  const owner = body.$container;
  const type = owner.type?.ref;
  const wrong = new Set<string>();
  for (const assignment of body.properties)
    if (!checkValue(assignment, report) && type && definitionOfProperty(assignment))
      wrong.add(canonicalName(type, assignment.name));
  if (!type) return;
  checkPropertyNames(body, type, report);
  checkRules(owner, staticContext, { report, extensionRules }, wrong);
}

function checkPropertyNames(body: ast.PropertyBody, type: OwnerType, report: Report): void {
  const owner = body.$container;
  const declared = declaredProperties(type);
  const firstNames = declared.keys().take(100).toArray();
  const misspelt = new Set<string | undefined>();
  const known = body.properties.filter(definitionOfProperty);
  for (const assignment of body.properties) {
    if (definitionOfProperty(assignment) || hasSyntaxError(type)) continue;
    const suggestion = closestName(assignment.name, firstNames);
    misspelt.add(suggestion);
    const choice = declared.size === 0 ? ' It has none.' : ` It has ${listed(firstNames.slice(0, 12))}.`;
    const message = `${type.name} has no property "${assignment.name}".${didYouMean(suggestion) || choice}`;
    report('unknown-property', message, at(assignment, 'name'), { suggestion });
  }
  for (const group of known.length > 1 ? repeated(known, definitionOfProperty) : []) {
    const spellings = [...new Set(group.map(({ name }) => name))];
    const message =
      spellings.length > 1
        ? `${listed(spellings)} mean the same. Keep one of them.`
        : `"${spellings[0]}" is set more than once. Keep one of them.`;
    for (const assignment of group) report('duplicate-property', message, at(assignment, 'name'));
  }
  const names = missingProperties(owner)
    .map(({ name }) => name)
    .filter((name) => !misspelt.has(name));
  if (names.length > 0 && !hasSyntaxError(type))
    report('missing-properties', `"${owner.name}" needs a value for ${listed(names)}.`, at(owner, 'type'), {
      names,
    });
}

/** Says whether the value has the property's type. */
function checkValue(assignment: ast.PropertyAssignment, report: Report): boolean {
  const { name, value } = assignment;
  const wanted = isSingleColumn(assignment)
    ? builtinTypes.text
    : typeOf(definitionOfProperty(assignment)?.type);
  if (value.$type === 'RuntimeParameter') {
    if (wanted && !primitiveOf(wanted))
      report(
        'parameter-not-allowed',
        `"${name}" needs ${describeType(wanted)}. A runtime parameter can only be a text, a number, or true or false.`,
        value,
      );
    return true;
  }
  const type = checkExpression(value, report);
  if (!type || !wanted) return false;
  const isRowType =
    type === builtinTypes.ValuetypeDefinition &&
    name === 'columns' &&
    builtinNameOf(assignment.$container.$container) === 'TableInterpreter';
  if (isRowType || convertsTo(type, wanted)) return true;
  const suggestion = rewritten(value, type, wanted);
  const advice = suggestion === undefined || suggestion.length > 60 ? '' : ` Write ${suggestion}.`;
  report(
    'property-type',
    `"${name}" needs ${describeType(wanted)}, but this is ${describeType(type)}.${advice}`,
    value,
    { suggestion },
  );
  return false;
}

/** The value with the brackets or quotes that it lacks, or without those that it should not have. */
function rewritten(value: ast.Expression, type: Type, wanted: Type): string | undefined {
  const written = value.$cstNode?.text;
  if (wanted.kind === 'collection') return wanted.element === type ? `[${written}]` : undefined;
  if (wanted === builtinTypes.text) return value.$type === 'NumberLiteral' ? `"${written}"` : undefined;
  const form =
    wanted === builtinTypes.boolean
      ? /^(true|false)$/
      : convertsTo(wanted, builtinTypes.decimal)
        ? /^\d+$/
        : undefined;
  return value.$type === 'TextLiteral' && form?.test(value.value) ? value.value : undefined;
}

/** Applies the rules of the owner's type to those of its values that are known in the context. */
export function checkRules(
  owner: PropertyOwner,
  context: Context,
  { report, extensionRules }: Pick<Validation, 'report' | 'extensionRules'>,
  wrong: ReadonlySet<string> = new Set(),
): void {
  const type = owner.type?.ref;
  if (!type || rulesFor(type, extensionRules).length === 0) return;
  let values = propertiesOf(owner, context);
  for (const name of wrong) values = { ...values, [name]: undefined };
  for (const { property, index, message, severity, suggestion } of propertyProblems(
    type,
    values,
    extensionRules,
  )) {
    const value = property === undefined ? undefined : assignmentOf(owner, property)?.value;
    const where: Where =
      (index !== undefined && value?.$type === 'CollectionLiteral' && value.elements[index]) || value;
    const data =
      value?.$type === 'TextLiteral' && suggestion !== undefined
        ? { suggestion: `"${suggestion}"` }
        : undefined;
    report(
      severity === 'warning' ? 'property-advice' : 'property-value',
      message,
      where ?? at(owner, 'type'),
      data,
    );
  }
}

export const propertyChecks: Checks = { PropertyBody: checkBody };
