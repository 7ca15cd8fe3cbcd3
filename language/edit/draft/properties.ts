import { columnFlowOf } from '../../blocks/column-flow.ts';
import { formulaScope } from '../../formula/formula-scope.ts';
import type * as ast from '../../generated/ast.ts';
import { assignmentOf, canonicalName, declaredProperties } from '../../model/block-type.ts';
import type { OwnerType, PropertyOwner } from '../../model/block-type.ts';
import { typeOf } from '../../model/value-type.ts';
import type { Layout } from '../../print/layout.ts';
import type { Syntax } from '../../syntax/syntax.ts';
import { spanOfFeature } from '../../tokens.ts';
import type { Type } from '../../types/type.ts';
import type { Value } from '../../value.ts';
import type { Member } from '../text/body.ts';
import type { Draft } from './draft.ts';
import { withFormulasWritten } from './formulas.ts';
import { refuseUnknown } from './lookups.ts';
import { checkMention } from './names.ts';
import { replaceValue } from './replace-value.ts';
import { asDeclared, layoutOfValue } from './values.ts';

/** How a file of this syntax spells a property of the library. */
export function spellingOf(type: OwnerType | undefined, name: string, syntax: Syntax): string {
  const canonical = type ? canonicalName(type, name) : name;
  const isTransform = type && canonical === 'uses' && canonicalName(type, 'use') === 'uses';
  return isTransform && syntax === 'legacy' ? 'use' : canonical;
}

/** The value as the property's type wants it. Of a type that is unknown, any property may be set. */
function checked(type: OwnerType | undefined, name: string, value: Value): Value {
  if (!type) return checkMention(name) && value;
  const declared = declaredProperties(type);
  const property = declared.get(canonicalName(type, name));
  if (!property) refuseUnknown(`${type.name} has no property`, name, declared.keys());
  const isOneColumn = name === 'inputColumn' && property.name !== name && typeof value === 'string';
  return isOneColumn ? [value] : asDeclared(value, property.type);
}

export function layoutOfProperty(
  draft: Draft,
  type: OwnerType | undefined,
  name: string,
  value: Value,
): Layout {
  return [
    `${spellingOf(type, name, draft.model.syntax)}: `,
    layoutOfValue(draft, checked(type, name, value)),
    ';',
  ];
}

export const typeOfProperty = (type: OwnerType | undefined, name: string): Type | undefined =>
  type && typeOf(declaredProperties(type).get(canonicalName(type, name))?.type);

export function findAssignment(owner: PropertyOwner, name: string): ast.PropertyAssignment | undefined {
  const type = owner.type?.ref;
  return assignmentOf(owner, type ? canonicalName(type, name) : name);
}

export function writeProperty(draft: Draft, owner: PropertyOwner, name: string, given: Value): void {
  const type = owner.type?.ref;
  const assignment = findAssignment(owner, name);
  if (assignment) draft.requireWhole(assignment);
  const value =
    owner.$type === 'Block'
      ? withFormulasWritten(
          given,
          typeOfProperty(type, name),
          () => formulaScope(owner.$container, columnFlowOf(owner).input),
          assignment,
        )
      : given;
  if (!assignment) {
    draft.requireWhole(owner);
    draft
      .bodyOf(owner.body as ast.PropertyBody)
      .insert(
        'PropertyAssignment',
        layoutOfProperty(draft, type, name, value),
        anchorFor(draft, owner, name),
      );
    return;
  }
  const isDeclared = type && declaredProperties(type).has(canonicalName(type, name));
  let wanted = isDeclared ? checked(type, name, value) : value;
  // The oldest spelling takes one column, and is kept for as long as one is enough.
  if (
    isDeclared &&
    assignment.name === 'inputColumn' &&
    canonicalName(type, name) === 'inputColumns' &&
    Array.isArray(wanted)
  ) {
    if (wanted.length === 1) wanted = wanted[0] as Value;
    else draft.replaceOriginal(spanOfFeature(assignment, 'name'), 'inputColumns');
  }
  replaceValue(draft, assignment, assignment.value, wanted);
}

/** A body that has its properties in the order of their declaration keeps that order. */
function anchorFor(draft: Draft, owner: PropertyOwner, name: string): Member | undefined {
  const type = owner.type?.ref;
  const { properties } = owner.body as ast.PropertyBody;
  const body = draft.bodyOf(owner.body as ast.PropertyBody);
  const order = type ? [...declaredProperties(type).keys()] : [];
  const rankOf = (property: string): number => (type ? order.indexOf(canonicalName(type, property)) : 0);
  const ranks = properties.map((property) => rankOf(property.name));
  const isInOrder = ranks.every((rank, index) => rank >= (ranks[index - 1] ?? 0));
  const next = isInOrder ? properties.find((property) => rankOf(property.name) > rankOf(name)) : undefined;
  return next && !draft.removed.has(next) ? body.before(draft.memberOf(next)) : body.last();
}

/** Does nothing if the property is not set. */
export function eraseProperty(draft: Draft, owner: PropertyOwner, name: string): void {
  const assignment = findAssignment(owner, name);
  if (assignment) draft.remove(assignment, 'trailing');
  else checked(owner.type?.ref, name, '');
}
