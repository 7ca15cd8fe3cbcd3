import type * as ast from '../generated/ast.ts';
import {
  canonicalName,
  declaredProperties,
  definitionOfProperty,
  type PropertyOwner,
} from '../model/block-type.ts';
import { memoize } from '../memoize.ts';
import { declaredTypeAt } from '../model/formula.ts';
import { declarationBehind } from '../model/redeclaration.ts';
import { typeOf } from '../model/value-type.ts';
import { primitives } from '../types/primitives.ts';
import { builtinTypes, isFormulaType, isSummaryType, primitiveOf, type Type } from '../types/type.ts';
import { staticContext, type Context } from './context.ts';
import { evaluate } from './expression.ts';
import { INVALID, isErrorValue, MISSING, type Evaluated } from './values.ts';

/**
 * By the names that the type declares, whatever spelling the text uses.
 * A property has no key if it is neither set nor has a default, and is `undefined` if its value is unknown.
 */
export type PropertyValues = Readonly<Record<string, Evaluated>>;

export function valueOfAssignment(
  assignment: ast.PropertyAssignment | ast.NamedEntry,
  context: Context,
): Evaluated {
  // `inputColumn` is the one spelling whose type is not the declared one.
  const isOne = assignment.$type === 'PropertyAssignment' && isSingleColumn(assignment);
  return valueAs(isOne ? builtinTypes.text : declaredTypeAt(assignment), assignment.value, context);
}

function valueAs(type: Type | undefined, value: ast.PropertyValue | undefined, context: Context): Evaluated {
  if (value?.$type === 'RuntimeParameter') {
    const { parameters = {} } = context;
    const primitive = primitiveOf(type);
    const isGiven = Object.hasOwn(parameters, value.name);
    return primitive && isGiven ? primitives[primitive].parse(parameters[value.name]!) : INVALID;
  }
  if (isFormulaType(type))
    return value && { formula: value, gives: type.gives, isTotal: isSummaryType(type) };
  if (type?.kind !== 'named-list' || value?.$type !== 'NamedList') return evaluate(value, context);
  const entries = value.entries.map(
    (entry) => [entry.name, valueAs(type.element, entry.value, context)] as const,
  );
  return entries.some(([, entry]) => isErrorValue(entry)) ? INVALID : new Map(entries);
}

/** `inputColumn: "a"`, which means `inputColumns: ["a"]`. */
export const isSingleColumn = (assignment: ast.PropertyAssignment): boolean =>
  assignment.name === 'inputColumn' && definitionOfProperty(assignment)?.name === 'inputColumns';

/** The values of a block or typed constraint, with defaults, runtime parameters and composite properties filled in. */
export const propertiesOf = (owner: PropertyOwner, context: Context): PropertyValues =>
  context === staticContext ? staticPropertiesOf(owner) : evaluateProperties(owner, context);

const staticPropertiesOf = memoize((owner: PropertyOwner) => evaluateProperties(owner, staticContext));

function evaluateProperties(owner: PropertyOwner, context: Context): PropertyValues {
  const values: Record<string, Evaluated> = Object.create(null);
  const type = owner.type?.ref;
  if (!type) return values;
  for (const assignment of owner.body?.properties ?? []) {
    const value = valueOfAssignment(assignment, context);
    const known = value === MISSING ? INVALID : value;
    values[canonicalName(type, assignment.name)] =
      isSingleColumn(assignment) && known !== INVALID ? [known] : known;
  }
  // A file that declares a built-in type again does not know the properties that came later.
  const behind = type.$type === 'BlockTypeDefinition' ? declarationBehind(type) : type;
  for (const [name, property] of [...declaredProperties(type), ...declaredProperties(behind)])
    if (property.default && !(name in values))
      values[name] = valueAs(typeOf(property.type), property.default, context);
  return values;
}

/** The context of the blocks and transforms inside one use of a composite. */
export function contextInside(block: ast.Block, context: Context): Context {
  const values = propertiesOf(block, context);
  const declared = block.type?.ref ? declaredProperties(block.type.ref) : [];
  const bindings = new Map([...declared].map(([name, property]) => [property, values[name]]));
  return { ...context, bindings };
}
