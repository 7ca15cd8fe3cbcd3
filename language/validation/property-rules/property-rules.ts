import type { PropertyValues } from '../../evaluate/properties.ts';
import { isBuiltIn, type OwnerType } from '../../model/block-type.ts';
import { constraintRules } from './constraints.ts';
import { fileRules } from './files.ts';
import { loaderRules } from './loaders.ts';
import type { PropertyProblem, PropertyRule, PropertyRules } from './property-rule.ts';
import { sheetRules } from './sheets.ts';
import { tableRules } from './tables.ts';
import { wholeTableRules } from './whole-tables.ts';

const builtinRules: PropertyRules = {
  ...fileRules,
  ...sheetRules,
  ...tableRules,
  ...wholeTableRules,
  ...loaderRules,
  ...constraintRules,
};

export function rulesFor(type: OwnerType, extensionRules?: PropertyRules): PropertyRule[] {
  if (type.$type === 'BlockTypeDefinition' && type.kind === 'composite') return [];
  const typeName = type.name;
  const rules = isBuiltIn(type) && Object.hasOwn(builtinRules, typeName) ? [builtinRules[typeName]!] : [];
  if (extensionRules && Object.hasOwn(extensionRules, typeName)) rules.push(extensionRules[typeName]!);
  return rules;
}

/** What the rules of a block type or constraint type find wrong with the values. A run asks again, with all of them known. */
export function propertyProblems(
  type: OwnerType,
  values: PropertyValues,
  extensionRules?: PropertyRules,
): PropertyProblem[] {
  return rulesFor(type, extensionRules).flatMap((rule) => {
    try {
      return [...rule(values)];
    } catch (error) {
      // An extension's rule must not take validation down with it.
      return [{ severity: 'warning', message: `The check for ${type.name} failed: ${String(error)}` }];
    }
  });
}
