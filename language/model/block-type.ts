import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { isFromLibrary, sourceOf } from '../sources/source.ts';
import { tagOf } from './documentation.ts';
import { declarationBehind } from './redeclaration.ts';

/** What has a body of properties: a block or a typed constraint. */
export type PropertyOwner = ast.Block | ast.ConstraintDefinition;
export type OwnerType = ast.BlockTypeDefinition | ast.ConstraintTypeDefinition;

export const portOf = (
  type: ast.BlockTypeDefinition,
  direction: 'input' | 'output',
): ast.BlockTypePort | undefined =>
  type.elements.find(
    (element): element is ast.BlockTypePort =>
      element.$type === 'BlockTypePort' && element.direction === direction,
  );

/** The name of the IO type on one side of a block type, such as `Sheet` or `None`. */
export const ioTypeOf = (
  type: ast.BlockTypeDefinition | undefined,
  direction: 'input' | 'output',
): string | undefined => type && portOf(type, direction)?.type?.ref?.name;

/** The properties that a type declares, by name and in order. */
export const declaredProperties = memoize((type: OwnerType): ReadonlyMap<string, ast.PropertyDefinition> => {
  const all = type.$type === 'BlockTypeDefinition' ? type.elements : type.properties;
  const properties = all.filter(
    (element): element is ast.PropertyDefinition => element.$type === 'PropertyDefinition',
  );
  return new Map(
    properties.filter(({ name }) => name !== undefined).map((property) => [property.name, property]),
  );
});

/** From `@alsoSpelt`, which only the library has: each other spelling with its property's name. */
const aliasesOf = memoize((type: OwnerType): ReadonlyMap<string, string> => {
  const properties = isFromLibrary(type) ? [...declaredProperties(type).values()] : [];
  return new Map(
    properties.flatMap((property) => {
      const alias = tagOf(property, 'alsoSpelt')?.split(' ')[0];
      return alias ? [[alias, property.name] as const] : [];
    }),
  );
});

/** The name under which the type declares a property that may be written in another spelling. */
export function canonicalName(type: OwnerType, name: string): string {
  return aliasesOf(type).get(name) ?? name;
}

export function definitionOfProperty(assignment: ast.PropertyAssignment): ast.PropertyDefinition | undefined {
  const type = assignment.$container.$container.type?.ref;
  return type && declaredProperties(type).get(canonicalName(type, assignment.name));
}

/** Where a block or typed constraint sets a property, in any spelling. */
export function assignmentOf(owner: PropertyOwner, name: string): ast.PropertyAssignment | undefined {
  const type = owner.type?.ref;
  return owner.body?.properties.find(
    (assignment) => (type ? canonicalName(type, assignment.name) : assignment.name) === name,
  );
}

/** Only the library and extensions can leave a property without a default optional. */
export const isRequired = memoize((property: ast.PropertyDefinition): boolean => {
  const origin = sourceOf(property)?.origin;
  const mayBeOptional = origin === 'library' || origin === 'extension';
  return !property.default && !(mayBeOptional && tagOf(property, 'optional') !== undefined);
});

const requiredProperties = memoize((type: OwnerType) =>
  [...declaredProperties(type).values()].filter(isRequired),
);

/** The required properties that are not set. */
export function missingProperties(owner: PropertyOwner): ast.PropertyDefinition[] {
  const type = owner.type?.ref;
  if (!type) return [];
  const assigned = new Set(owner.body?.properties.map(({ name }) => canonicalName(type, name)));
  return requiredProperties(type).filter(({ name }) => !assigned.has(name));
}

/** The name of the owner's type, if the library implements it. None for a composite, or a type that hides ours. */
export function builtinNameOf(owner: PropertyOwner): string | undefined {
  const type = owner.type?.ref;
  return type && isBuiltIn(type) ? type.name : undefined;
}

/** Only the library implements constraint types, so one of these is ours wherever it is declared. */
export const isBuiltIn = (type: OwnerType): boolean =>
  type.$type !== 'BlockTypeDefinition' ||
  (type.kind !== 'composite' && isFromLibrary(declarationBehind(type)));
