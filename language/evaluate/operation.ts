import { errorLiteralOf, operatorOf, partsOf, type Operation } from '../model/expression.ts';
import { operators, type Operator } from '../types/operators.ts';
import { mapped } from './call.ts';
import { INVALID, isErrorValue, MISSING, type Compiled, type Evaluated } from './values.ts';

/** A part that does not depend on the row is worked out once. */
export type Part<Input> = { constant: Evaluated } | Compiled<Input>;

export type Apply = (a: Evaluated, b?: Evaluated, c?: Evaluated) => Evaluated;

/**
 * Where an expression runs, which decides what NULL and a failure do in `==`, `and` and `or`.
 * In a `nullable` table they are values that `==` compares. In a `strict` one they spread.
 * In a `formula` they spread too, but `NULL or true` is true.
 */
export type EvaluationMode = 'nullable' | 'strict' | 'formula';

export function closureOf<Input>(part: Part<Input>): Compiled<Input> {
  if (typeof part === 'function') return part;
  const { constant } = part;
  return () => constant;
}

/** For operands that may not be of their types. */
export function withCheck({ overloads, apply }: Operator): Apply {
  return (...values) =>
    overloads.some(({ operands }) => operands.every((operand, index) => operand.holds(values[index])))
      ? (apply as Apply)(...values)
      : INVALID;
}

export function compileOperation<Input>(
  operation: Operation,
  parts: Part<Input>[],
  { apply, mode, checked }: { apply: Apply; mode: EvaluationMode; checked: boolean },
): Compiled<Input> {
  const name = operatorOf(operation);
  const [first, second, third] = parts.map(closureOf);
  const right = typeof parts[1] === 'object' ? parts[1].constant : INVALID;
  if (!second) return mapped(first!, apply);
  if (name === 'if') return conditional(first!, second, third!);
  if (third) return ternary(first!, second, third, apply);
  if (name === 'and' || name === 'or')
    return (mode === 'formula' ? threeValued : shortCircuit)(first!, second, name === 'or', apply);
  if ((name === '==' || name === '!=') && (mode === 'nullable' || partsOf(operation).some(errorLiteralOf))) {
    const compare = operators[name]!.apply as Apply;
    return (input) => compare(first!(input), second(input));
  }
  if (name === 'in' && Array.isArray(right) && !checked && !right.some(hasTwoForms)) {
    const members = new Set(right);
    return mapped(first!, (value) => members.has(value));
  }
  return isErrorValue(right) ? binary(first!, second, apply) : withConstant(first!, right, apply);
}

/** Beyond 2^53, one integer may be a bigint or a double. */
const hasTwoForms = (value: Evaluated): boolean =>
  typeof value === 'bigint' || (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER);

function withConstant<Input>(left: Compiled<Input>, right: Evaluated, apply: Apply): Compiled<Input> {
  return (input) => {
    const value = left(input);
    return isErrorValue(value) ? value : apply(value, right);
  };
}

function binary<Input>(left: Compiled<Input>, right: Compiled<Input>, apply: Apply): Compiled<Input> {
  return (input) => {
    const a = left(input);
    if (isErrorValue(a)) return a;
    const b = right(input);
    return isErrorValue(b) ? b : apply(a, b);
  };
}

function shortCircuit<Input>(
  left: Compiled<Input>,
  right: Compiled<Input>,
  decisive: boolean,
  apply: Apply,
): Compiled<Input> {
  return (input) => {
    const a = left(input);
    if (a === decisive || isErrorValue(a)) return a;
    const b = right(input);
    return isErrorValue(b) ? b : apply(a, b);
  };
}

/** What decides by itself also decides beside NULL, on either side. */
function threeValued<Input>(
  left: Compiled<Input>,
  right: Compiled<Input>,
  decisive: boolean,
): Compiled<Input> {
  return (input) => {
    const a = left(input);
    if (a === decisive || a === INVALID) return a;
    const b = right(input);
    return a === MISSING && b === !decisive ? MISSING : b;
  };
}

function ternary<Input>(
  first: Compiled<Input>,
  second: Compiled<Input>,
  third: Compiled<Input>,
  apply: Apply,
): Compiled<Input> {
  return (input) => {
    const a = first(input);
    if (isErrorValue(a)) return a;
    const b = second(input);
    const c = third(input);
    if (b === INVALID || c === INVALID) return INVALID;
    return b === MISSING || c === MISSING ? MISSING : apply(a, b, c);
  };
}

function conditional<Input>(
  whenTrue: Compiled<Input>,
  condition: Compiled<Input>,
  whenFalse: Compiled<Input>,
): Compiled<Input> {
  return (input) => {
    const holds = condition(input);
    if (typeof holds === 'boolean') return holds ? whenTrue(input) : whenFalse(input);
    return holds === MISSING ? MISSING : INVALID;
  };
}
