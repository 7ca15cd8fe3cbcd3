import type * as ast from '../generated/ast.ts';
import { propertiesOfType } from '../model/value-type.ts';
import type { Type, UserType } from '../types/type.ts';
import type { Context } from './context.ts';
import { compileExpression } from './expression.ts';
import { propertiesOf } from './properties.ts';
import { cellAt } from './transform.ts';
import type { Cell, Compiled } from './values.ts';

export interface CompiledConstraint<Input> {
  name: string;
  /** A constraint that cannot be computed does not hold. */
  holds: (input: Input) => boolean;
}

type Test = (value: Cell) => boolean;

interface Bounds {
  lowerBound: number;
  upperBound: number;
  lowerBoundInclusive: boolean;
  upperBoundInclusive: boolean;
}

const typedConstraints: Record<string, (properties: never) => Test> = {
  AllowlistConstraint({ allowlist }: { allowlist: string[] }) {
    const allowed = new Set<Cell>(allowlist);
    return (value) => allowed.has(value);
  },
  DenylistConstraint({ denylist }: { denylist: string[] }) {
    const denied = new Set(denylist);
    return (value) => typeof value === 'string' && !denied.has(value);
  },
  RegexConstraint({ regex }: { regex: RegExp | undefined }) {
    return (value) => typeof value === 'string' && regex?.test(value) === true;
  },
  LengthConstraint({ minLength, maxLength }: { minLength: number; maxLength: number }) {
    return (value) => typeof value === 'string' && value.length >= minLength && value.length <= maxLength;
  },
  RangeConstraint({ lowerBound, upperBound, lowerBoundInclusive, upperBoundInclusive }: Bounds) {
    return (value) => {
      const number = typeof value === 'number' ? value : Number.parseFloat(String(value));
      const isAbove = lowerBoundInclusive ? number >= lowerBound : number > lowerBound;
      return isAbove && (upperBoundInclusive ? number <= upperBound : number < upperBound);
    };
  },
};

/** False for a typed constraint whose type is only declared. */
export const isImplemented = (constraint: ast.ConstraintDefinition): boolean =>
  !constraint.type || Object.hasOwn(typedConstraints, constraint.type.ref?.name ?? '');

const itself: Compiled<Cell> = (value) => value;

function isTrue<Input>(condition: Compiled<Input>): (input: Input) => boolean {
  return (input) => condition(input) === true;
}

function compileConstraint(
  constraint: ast.ConstraintDefinition | undefined,
  context: Context,
  strict: boolean,
): Test {
  if (!constraint || !isImplemented(constraint)) return () => false;
  if (!constraint.type)
    return isTrue(
      compileExpression(constraint.expression, {
        context,
        read: () => itself,
        mode: strict ? 'strict' : 'nullable',
      }),
    );
  return typedConstraints[constraint.type.ref!.name]!(propertiesOf(constraint, context) as never);
}

/** The constraint that an expression names, if it is just a name. */
export function constraintNamedBy(
  expression: ast.Expression | undefined,
): ast.ConstraintDefinition | undefined {
  const element = expression?.$type === 'NameReference' ? expression.target?.ref : undefined;
  return element?.$type === 'ConstraintDefinition' ? element : undefined;
}

const rulesOf = (definition: ast.ValueTypeDefinition): ast.ValueTypeConstraint[] =>
  definition.elements.filter((element) => element.$type === 'ValueTypeConstraint');

/** All that a value of the type must satisfy beyond its primitive, those of the base first. */
export function constraintsOf(
  type: Type | undefined,
  context: Context,
  strict = true,
): CompiledConstraint<Cell>[] {
  if (type?.kind !== 'user' || !type.base) return [];
  const listed = (type.definition.constraints?.elements ?? []).map(constraintNamedBy).map((constraint) => ({
    name: constraint?.name ?? type.name,
    holds: compileConstraint(constraint, context, strict),
  }));
  const rules = rulesOf(type.definition).map(({ name, expression, property }) => ({
    name,
    holds: property
      ? compileConstraint(constraintNamedBy(expression), context, strict)
      : isTrue(
          compileExpression(expression, {
            context,
            read: () => itself,
            mode: strict ? 'strict' : 'nullable',
          }),
        ),
  }));
  return [...constraintsOf(type.base, context, strict), ...listed, ...rules];
}

/** The constraints that a value type puts on a row, whose first cells are its properties. */
export function rowConstraintsOf(type: UserType, context: Context): CompiledConstraint<readonly Cell[]>[] {
  if (type.definition.elements.length === 0)
    return constraintsOf(type, context, false).map(({ name, holds }) => ({
      name,
      holds: (cells) => holds(cells[0]),
    }));
  const names = [...new Set(propertiesOfType(type.definition).map(({ name }) => name))];
  const read = (variable: object): Compiled<readonly Cell[]> | undefined =>
    'name' in variable ? cellAt(names.indexOf(variable.name as string)) : undefined;
  return rulesOf(type.definition).map(({ name, expression, property }) => {
    if (!property)
      return { name, holds: isTrue(compileExpression(expression, { context, read, mode: 'nullable' })) };
    const holds = compileConstraint(constraintNamedBy(expression), context, false);
    const position = names.indexOf(property.$refText);
    return { name, holds: (cells) => holds(cells[position]) };
  });
}
