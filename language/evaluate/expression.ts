import { assertUnreachable } from '../assert-unreachable.ts';
import type * as ast from '../generated/ast.ts';
import { regexFault } from '../grammar/regex-literal.ts';
import { cellRangeOf } from '../model/cell-range.ts';
import { contains, errorLiteralOf, operatorOf, partsOf, type Operation } from '../model/expression.ts';
import { typeOf } from '../model/value-type.ts';
import { patternOf } from '../types/expression-type.ts';
import { operators, type Operator } from '../types/operators.ts';
import type { Context } from './context.ts';
import { INVALID, isErrorValue, MISSING, type Compiled, type Evaluated } from './values.ts';

export interface Setting<Input> {
  context: Context;
  /** How to get `value`, a port, or a property of a value type. */
  read(variable: ast.ValueKeyword | ast.TransformPort | ast.ValueTypeProperty): Compiled<Input> | undefined;
  /** In a strict table, a comparison with a failed operand fails. */
  strict: boolean;
}

/** A part that does not depend on the row is worked out once. */
type Part<Input> = { constant: Evaluated } | Compiled<Input>;

type Apply = (a: Evaluated, b?: Evaluated, c?: Evaluated) => Evaluated;

/** Turns a well-typed expression into closures. Calling them allocates nothing but new texts and lists. */
export function compileExpression<Input>(
  expression: ast.Expression | undefined,
  setting: Setting<Input>,
): Compiled<Input> {
  // The type checker cannot vouch for an expression with one of these literals.
  const isUntyped = contains(expression, (part) => errorLiteralOf(part) !== undefined);
  return closureOf(compilePart(expression, setting, isUntyped));
}

/** The value of an expression without ports. It is `INVALID` if the expression is wrong in any way. */
export function evaluate(expression: ast.Expression | undefined, context: Context): Evaluated {
  if (expression?.$type === 'TextLiteral') return expression.value;
  if (!context.parameters && contains(expression, mayRunAway)) return INVALID;
  return closureOf(compilePart(expression, { context, read: () => undefined, strict: false }, true))(
    undefined,
  );
}

/** Checking a text must end, and only a run can stop a regex that backtracks without end. */
export function mayRunAway(expression: ast.Expression): boolean {
  const isMatch = expression.$type === 'BinaryExpression' && expression.operator === 'matches';
  if (!isMatch && expression.$type !== 'ReplaceExpression') return false;
  const [subject, pattern] = partsOf(expression);
  const repeatsGroup =
    pattern?.$type !== 'RegexLiteral' || /\)[*+{]|(?:[*+?{].*){4}/.test(pattern.source.slice(0, 200));
  return (
    repeatsGroup ||
    pattern.source.length > 200 ||
    subject?.$type !== 'TextLiteral' ||
    subject.value.length > 100
  );
}

function closureOf<Input>(part: Part<Input>): Compiled<Input> {
  if (typeof part === 'function') return part;
  const { constant } = part;
  return () => constant;
}

function compilePart<Input>(
  expression: ast.Expression | undefined,
  setting: Setting<Input>,
  checked: boolean,
): Part<Input> {
  if (!expression) return { constant: INVALID };
  switch (expression.$type) {
    case 'TextLiteral':
    case 'NumberLiteral':
    case 'BooleanLiteral':
      return { constant: expression.value };
    case 'RegexLiteral':
      return { constant: regexFault(patternOf(expression)) ? INVALID : new RegExp(patternOf(expression)) };
    case 'CellRangeLiteral':
      return { constant: cellRangeOf(expression) };
    case 'ColumnDeclaration': {
      const type = typeOf(expression.type);
      return { constant: type && { name: expression.name, type } };
    }
    case 'ValueKeyword': {
      const value = setting.read(expression);
      if (!value) return { constant: INVALID };
      return expression.member === undefined ? value : unary(value, (text) => (text as string).length);
    }
    case 'NameReference':
      return compileName(expression, setting);
    case 'RowLiteral':
    case 'NamedList':
    case 'ColumnReference':
    case 'FunctionCall':
      return { constant: INVALID };
    case 'CollectionLiteral':
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'ReplaceExpression':
    case 'ConditionalExpression': {
      const parts: Part<Input>[] = [];
      for (const part of partsOf(expression)) parts.push(compilePart(part, setting, checked));
      const closure =
        expression.$type === 'CollectionLiteral'
          ? collection(parts.map(closureOf))
          : compileOperation(expression, parts, setting.strict, checked);
      return parts.some((part) => typeof part === 'function')
        ? closure
        : { constant: closure(undefined as Input) };
    }
    default:
      return assertUnreachable(expression);
  }
}

/** `price.amount` is the same value as `price`, so members do not matter here. */
function compileName<Input>(name: ast.NameReference, setting: Setting<Input>): Part<Input> {
  const element = name.target?.ref;
  if (!element) return { constant: errorLiteralOf(name) === 'missing' ? MISSING : INVALID };
  if (element.$type === 'PropertyDefinition') return { constant: setting.context.bindings.get(element) };
  if (element.$type !== 'TransformPort' && element.$type !== 'ValueTypeProperty')
    return { constant: element };
  return setting.read(element) ?? { constant: INVALID };
}

function withCheck({ overloads, apply }: Operator): Apply {
  return (...values) =>
    overloads.some(({ operands }) => operands.every((operand, index) => operand.holds(values[index])))
      ? (apply as Apply)(...values)
      : INVALID;
}

function compileOperation<Input>(
  operation: Operation,
  parts: Part<Input>[],
  strict: boolean,
  checked: boolean,
): Compiled<Input> {
  const name = operatorOf(operation);
  const apply = checked ? withCheck(operators[name]!) : (operators[name]!.apply as Apply);
  const [first, second, third] = parts.map(closureOf);
  const right = typeof parts[1] === 'object' ? parts[1].constant : INVALID;
  if (!second) return unary(first!, apply);
  if (name === 'if') return conditional(first!, second, third!);
  if (third) return ternary(first!, second, third, apply);
  if (name === 'and' || name === 'or') return shortCircuit(first!, second, name === 'or', apply);
  if ((name === '==' || name === '!=') && (!strict || partsOf(operation).some(errorLiteralOf))) {
    const compare = operators[name]!.apply as Apply;
    return (input) => compare(first!(input), second(input));
  }
  if (name === 'in' && Array.isArray(right) && !checked) {
    const members = new Set(right);
    return unary(first!, (value) => members.has(value));
  }
  return isErrorValue(right) ? binary(first!, second, apply) : withConstant(first!, right, apply);
}

function unary<Input>(operand: Compiled<Input>, apply: Apply): Compiled<Input> {
  return (input) => {
    const value = operand(input);
    return isErrorValue(value) ? value : apply(value);
  };
}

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

function collection<Input>(elements: Compiled<Input>[]): Compiled<Input> {
  return (input) => {
    const values = elements.map((element) => element(input));
    return values.includes(INVALID) ? INVALID : values.includes(MISSING) ? MISSING : values;
  };
}
