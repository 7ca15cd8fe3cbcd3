import type * as ast from '../generated/ast.ts';
import { maxNesting } from '../grammar/limits.ts';
import { isFromLibrary } from '../sources/source.ts';
import {
  builtinTypes,
  collectionOf,
  isBuiltinName,
  type Column,
  type Type,
  type UserType,
} from '../types/type.ts';
import { tagOf } from './documentation.ts';

interface Lineage {
  type: Type | undefined;
  depth: number;
  /** Set on each type of a cycle, and on the first that is too deep. */
  fault?: 'cycle' | 'too-deep';
}

const lineages = new WeakMap<ast.ValueTypeDefinition, Lineage>();

export const propertiesOfType = (definition: ast.ValueTypeDefinition): ast.ValueTypeProperty[] =>
  definition.elements.filter((element) => element.$type === 'ValueTypeProperty');

/** What a type is a subtype of: its base, or the type of its only property. */
export function baseReferenceOf(definition: ast.ValueTypeDefinition): ast.TypeReference | undefined {
  const properties = propertiesOfType(definition);
  return definition.base ?? (properties.length === 1 ? properties[0]!.type : undefined);
}

function lineageOf(start: ast.ValueTypeDefinition): Lineage {
  const path = new Set<ast.ValueTypeDefinition>();
  let top: ast.ValueTypeDefinition | undefined = start;
  for (; top && !lineages.has(top) && !path.has(top); top = baseReferenceOf(top)?.target?.ref) path.add(top);
  let inCycle = top !== undefined && path.has(top);
  let above = top && lineages.get(top);
  for (const definition of [...path].reverse()) {
    above = inCycle ? { type: undefined, depth: 0, fault: 'cycle' } : derive(definition, above);
    lineages.set(definition, above);
    if (definition === top) inCycle = false;
  }
  return lineages.get(start)!;
}

function derive(definition: ast.ValueTypeDefinition, base: Lineage | undefined): Lineage {
  const { name } = definition;
  if (definition.builtin) return { type: isBuiltinName(name) ? builtinTypes[name] : undefined, depth: 0 };
  if (propertiesOfType(definition).length > 1)
    return { type: { kind: 'user', name, definition, base: undefined }, depth: 0 };
  if (!base?.type) return { type: undefined, depth: 0 };
  if (base.depth >= maxNesting) return { type: undefined, depth: 0, fault: 'too-deep' };
  return { type: { kind: 'user', name, definition, base: base.type }, depth: base.depth + 1 };
}

/** None if the definition is broken, as one that is its own base. */
export const typeOfDefinition = (definition: ast.ValueTypeDefinition): Type | undefined =>
  lineageOf(definition).type;

export const faultOfDefinition = (definition: ast.ValueTypeDefinition): Lineage['fault'] =>
  lineageOf(definition).fault;

/** The type that is named after `oftype` or `on`. */
export function typeOf(reference: ast.TypeReference | undefined): Type | undefined {
  const definition = reference?.target?.ref;
  if (!definition) return undefined;
  if (!definition.builtin || !Object.hasOwn(genericTypes, definition.name))
    return typeOfDefinition(definition);
  const argument = reference.arguments[0]?.target?.ref;
  return genericTypes[definition.name]!(argument && typeOfDefinition(argument));
}

/** The built-in types that take another in `<…>`. */
export const genericTypes: Readonly<Record<string, (argument: Type | undefined) => Type | undefined>> = {
  Collection: (element) => element && collectionOf(element),
  NamedList: (element) => element && { kind: 'named-list', element },
  Formula: (gives) => ({ ...builtinTypes.Formula, gives }),
};

/** The columns that a value type describes. None if it has no properties, or one is broken. */
export function fieldsOf(type: UserType): Column[] | undefined {
  const fields = new Map<string, Column>();
  for (const { name, type: reference } of propertiesOfType(type.definition)) {
    const fieldType = typeOf(reference);
    if (!fieldType) return undefined;
    fields.set(name, { name, type: fieldType });
  }
  if (fields.size > 0) return [...fields.values()];
  // The library is written in v0.6, and a tag names the one property that its types have in next.
  const member = isFromLibrary(type.definition) ? tagOf(type.definition, 'member') : undefined;
  return member !== undefined && type.base ? [{ name: member, type: type.base }] : undefined;
}
