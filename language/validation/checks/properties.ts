import { staticContext, type Context } from '../../evaluate/context.ts';
import { propertiesOf } from '../../evaluate/properties.ts';
import type * as ast from '../../generated/ast.ts';
import { listed } from '../../listed.ts';
import {
  assignmentOf,
  canonicalName,
  declaredProperties,
  definitionOfProperty,
  missingProperties,
  type OwnerType,
  type PropertyOwner,
} from '../../model/block-type.ts';
import { repeated } from '../../repeated.ts';
import { hasSyntaxError } from '../../sources/source.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { propertyProblems, rulesFor } from '../property-rules/property-rules.ts';
import { at, type Report } from '../report.ts';
import type { Checks, Validation } from '../validation.ts';
import { checkValue } from './property-values.ts';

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
  for (const { property, index, inValue, message, severity, suggestion } of propertyProblems(
    type,
    values,
    extensionRules,
  )) {
    const value = property === undefined ? undefined : assignmentOf(owner, property)?.value;
    const item = (index !== undefined && itemsOf(value)[index]) || value;
    const where = inValue && item?.$type === 'NamedEntry' ? item.value : item;
    const data =
      (inValue ? where : value)?.$type === 'TextLiteral' && suggestion !== undefined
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

const itemsOf = (value: ast.PropertyValue | undefined): (ast.Expression | ast.NamedEntry)[] =>
  value?.$type === 'CollectionLiteral' ? value.elements : value?.$type === 'NamedList' ? value.entries : [];

export const propertyChecks: Checks = { PropertyBody: checkBody };
