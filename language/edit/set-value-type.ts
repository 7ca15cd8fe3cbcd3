import * as ast from '../generated/ast.ts';
import { baseReferenceOf, propertiesOfType } from '../model/value-type.ts';
import type { Layout } from '../print/layout.ts';
import { lookUp } from '../scope/scope.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { addDefinition, definitionToSet, replaceType, typeIn, type Scope } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { visible } from './draft/lookups.ts';
import { firstFree } from './draft/names.ts';
import { replaceValue } from './draft/replace-value.ts';

type Parts = Pick<ChangeOf<'setValueType'>, 'base' | 'constraints'>;

export function setValueType(draft: Draft, change: ChangeOf<'setValueType'>): void {
  const { scope, existing } = definitionToSet(draft, change, 'ValueTypeDefinition');
  const bases = new Set([lookUp(scope, change.base, ['ValueTypeDefinition'])]);
  for (const base of bases) if (base) bases.add(baseReferenceOf(base)?.target?.ref);
  if (change.base === change.name || (existing && bases.has(existing))) {
    throw new ChangeRefused(`${change.name} cannot be based on itself.`);
  }
  const known = existing ? constraintsOf(existing) : [];
  for (const name of change.constraints)
    if (!known.includes(name)) visible(scope, name, 'ConstraintDefinition');
  if (existing) changeValueType(draft, existing, change);
  else addValueType(draft, scope, change.name, change);
}

export function addValueType(draft: Draft, scope: Scope, name: string, { base, constraints }: Parts): void {
  const type = typeIn(draft, scope, base);
  const list: Layout = { kind: 'list', items: constraints };
  const taken = ['content'];
  const [head, members] =
    draft.model.syntax === 'next'
      ? [
          name,
          [
            `property content oftype ${type};`,
            ...constraints.map((one) => ruleLayout(one, 'content', taken)),
          ],
        ]
      : [`${name} oftype ${type}`, [['constraints: ', list, ';']]];
  addDefinition(draft, scope, 'valuetype', name, [
    `valuetype ${head}`,
    { kind: 'braces', members, likeBlock: true },
  ]);
}

/** The constraints that a value type names. */
export function constraintsOf(type: ast.ValueTypeDefinition): string[] {
  const entries = type.constraints?.elements ?? namedRulesOf(type).map((rule) => rule.expression);
  return entries.filter(ast.isNameReference).map((entry) => entry.target.$refText);
}

export function changeValueType(
  draft: Draft,
  type: ast.ValueTypeDefinition,
  { base, constraints }: Parts,
): void {
  draft.requireWhole(type);
  const oldBase = baseReferenceOf(type);
  if (!oldBase) throw new ChangeRefused(`${type.name} is not based on one type. Change it in the text.`);
  replaceType(draft, oldBase, base);
  if (type.constraints) {
    return replaceValue(
      draft,
      type,
      type.constraints,
      constraints.map((reference) => ({ reference })),
    );
  }
  const wanted = [...constraints];
  for (const rule of namedRulesOf(type)) {
    const index = wanted.indexOf(rule.expression.$cstNode?.text ?? '');
    if (index < 0) draft.remove(rule, 'trailing');
    else wanted.splice(index, 1);
  }
  const body = draft.bodyOf(type);
  const taken = type.elements.map((element) => element.name);
  for (const name of wanted) {
    body.insert(
      'ValueTypeConstraint',
      ruleLayout(name, propertiesOfType(type)[0]?.name ?? '', taken),
      body.last(),
    );
  }
}

function namedRulesOf(type: ast.ValueTypeDefinition): ast.ValueTypeConstraint[] {
  return type.elements.filter(ast.isValueTypeConstraint).filter((rule) => rule.property);
}

function ruleLayout(constraint: string, property: string, taken: string[]): Layout {
  const wish = constraint.replace(/^./, (first) => first.toLowerCase());
  const name = firstFree(wish, 'next', (other) => other === constraint || taken.includes(other));
  taken.push(name);
  return `constraint ${name}: ${constraint} on ${property};`;
}
