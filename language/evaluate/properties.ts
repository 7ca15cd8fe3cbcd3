import type * as ast from '../generated/ast.ts';
import {
  canonicalName,
  declaredProperties,
  definitionOfProperty,
  type PropertyOwner,
} from '../model/block-type.ts';
import { memoize } from '../memoize.ts';
import { declarationBehind } from '../model/redeclaration.ts';
import { typeOf } from '../model/value-type.ts';
import { primitives } from '../types/primitives.ts';
import { primitiveOf } from '../types/type.ts';
import { staticContext, type Context } from './context.ts';
import { evaluate } from './expression.ts';
import { INVALID, MISSING, type Evaluated } from './values.ts';

/**
 * By the names that the type declares, whatever spelling the text uses.
 * A property has no key if it is neither set nor has a default, and is `undefined` if its value is unknown.
 */
export type PropertyValues = Readonly<Record<string, Evaluated>>;

export function valueOfAssignment(assignment: ast.PropertyAssignment, context: Context): Evaluated {
  const { value } = assignment;
  if (value?.$type !== 'RuntimeParameter') return evaluate(value, context);
  const { parameters = {} } = context;
  // `inputColumn` is the one spelling whose type is not the declared one.
  const primitive = isSingleColumn(assignment)
    ? 'text'
    : primitiveOf(typeOf(definitionOfProperty(assignment)?.type));
  return primitive && Object.hasOwn(parameters, value.name)
    ? primitives[primitive].parse(parameters[value.name]!)
    : INVALID;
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
    if (property.default && !(name in values)) values[name] = evaluate(property.default, context);
  return values;
}

/** The context of the blocks and transforms inside one use of a composite. */
export function contextInside(block: ast.Block, context: Context): Context {
  const values = propertiesOf(block, context);
  const declared = block.type?.ref ? declaredProperties(block.type.ref) : [];
  const bindings = new Map([...declared].map(([name, property]) => [property, values[name]]));
  return { parameters: context.parameters, bindings };
}
