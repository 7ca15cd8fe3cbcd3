import type { ValueTypeDefinition } from '../generated/ast.ts';
import { isPrimitive, primitiveNames, primitives, type Primitive } from './primitives.ts';

/**
 * The static type of a value. Where a type is `undefined`, the text is wrong and has its message already,
 * or it holds the literal `invalid` or `missing`. Either way it fits anywhere.
 */
export type Type = BuiltinType | CollectionType | NamedListType | UserType;

const builtinNames = [
  ...primitiveNames,
  'Regex',
  'CellRange',
  'ValuetypeAssignment',
  'ValuetypeDefinition',
  'Constraint',
  'Transform',
  'SheetRow',
  'Formula',
  'Summary',
] as const;

export interface BuiltinType {
  kind: 'builtin';
  name: (typeof builtinNames)[number] | 'missing';
  /** What a `Formula<boolean>` must give. */
  gives?: Type;
}

export interface CollectionType {
  kind: 'collection';
  /** None for `[]`. */
  element: Type | undefined;
}

export interface NamedListType {
  kind: 'named-list';
  element: Type;
}

export interface UserType {
  kind: 'user';
  name: string;
  definition: ValueTypeDefinition;
  /** What follows `oftype`, or the type of the only property. None for a row type. */
  base: Type | undefined;
}

/** A column of a table, or a property of a row type. */
export interface Column {
  name: string;
  type: Type;
}

export const builtinTypes = Object.fromEntries(
  builtinNames.map((name) => [name, { kind: 'builtin', name }]),
) as Record<(typeof builtinNames)[number], BuiltinType>;

/** That of `missing` and `invalid` in a formula or a call. It converts to any type. */
export const noValue: BuiltinType = { kind: 'builtin', name: 'missing' };

/** Its value is an expression over columns: those of one row or, for a summary, of a group of rows. */
export const isFormulaType = (
  type: Type | undefined,
): type is BuiltinType & { name: 'Formula' | 'Summary' } =>
  type?.kind === 'builtin' && (type.name === 'Formula' || type.name === 'Summary');

export const isSummaryType = (type: Type | undefined): boolean => type === builtinTypes.Summary;

export const isBuiltinName = (name: string): name is keyof typeof builtinTypes =>
  Object.hasOwn(builtinTypes, name);

export const collectionOf = (element: Type | undefined): CollectionType => ({ kind: 'collection', element });

/** A value type with several properties, which describes a table's row. */
export const isRowType = (type: Type | undefined): type is UserType & { base: undefined } =>
  type?.kind === 'user' && !type.base;

/** The one implicit conversion that each type has. */
function widened(type: Type): Type | undefined {
  if (type.kind === 'user') return type.base;
  return type === builtinTypes.integer ? builtinTypes.decimal : undefined;
}

function isSame(left: Type | undefined, right: Type | undefined): boolean {
  return (
    left === right ||
    (left?.kind === 'collection' && right?.kind === 'collection' && isSame(left.element, right.element))
  );
}

export function convertsTo(from: Type, to: Type): boolean {
  if (from === noValue) return true;
  if (from.kind === 'collection') return to.kind === 'collection' && (!from.element || isSame(from, to));
  for (let type: Type | undefined = from; type; type = widened(type)) if (type === to) return true;
  return false;
}

/** The closest type that both convert to. */
export function commonType(left: Type, right: Type): Type | undefined {
  if (convertsTo(left, right)) return right;
  for (let type: Type | undefined = left; type; type = widened(type))
    if (convertsTo(right, type)) return type;
  return undefined;
}

export function primitiveOf(type: Type | undefined): Primitive | undefined {
  let base = type;
  while (base?.kind === 'user') base = base.base;
  const name = base?.kind === 'builtin' ? base.name : undefined;
  return isPrimitive(name) ? name : undefined;
}

/** As Jayvee writes it. */
export function typeName(type: Type): string {
  if (type.kind === 'named-list') return `NamedList<${typeName(type.element)}>`;
  if (type.kind !== 'collection') return type.name;
  return type.element ? `Collection<${typeName(type.element)}>` : 'Collection';
}

const plainWords: Record<Exclude<BuiltinType['name'], Primitive>, [one: string, several: string]> = {
  Regex: ['a pattern', 'patterns'],
  CellRange: ['a cell range', 'cell ranges'],
  ValuetypeAssignment: ['a column with its type', 'columns with their types'],
  ValuetypeDefinition: ['a value type', 'value types'],
  Constraint: ['a constraint', 'constraints'],
  Transform: ['a transform', 'transforms'],
  SheetRow: ['a row of a sheet', 'rows of a sheet'],
  Formula: ['a formula', 'formulas'],
  Summary: ['a total', 'totals'],
  missing: ['no value', 'no values'],
};

/** For a message: "an integer", "a list of texts". */
export function describeType(type: Type, several = false): string {
  if (type.kind === 'builtin')
    return (isPrimitive(type.name) ? primitives[type.name].words : plainWords[type.name])[several ? 1 : 0];
  if (type.kind === 'user') return `${several ? 'values' : 'a value'} of type ${type.name}`;
  if (type.kind === 'named-list') return `names with ${describeType(type.element, true)} in braces`;
  if (!type.element) return several ? 'empty lists' : 'an empty list';
  return `${several ? 'lists' : 'a list'} of ${describeType(type.element, true)}`;
}
