import { assertUnreachable } from '../assert-unreachable.ts';
import { asDateTime } from '../dates/calendar.ts';
import { callFunctions } from '../functions/functions.ts';
import type * as ast from '../generated/ast.ts';
import { regexFault } from '../grammar/regex-literal.ts';
import { cellRangeOf } from '../model/cell-range.ts';
import {
  contains,
  errorLiteralOf,
  isSummaryCall,
  operatorOf,
  partsOf,
  type Operation,
} from '../model/expression.ts';
import { typeOf } from '../model/value-type.ts';
import { takesCount } from '../types/call-type.ts';
import { patternOf, typesIn, type ColumnTypes } from '../types/expression-type.ts';
import { comparisons, operators } from '../types/operators.ts';
import { familyOf, type Primitive } from '../types/primitives.ts';
import { primitiveOf, type Type } from '../types/type.ts';
import { compileCall, mapped } from './call.ts';
import type { Context } from './context.ts';
import { exactOperators, integerCell, withAllDigits } from './exact-integers.ts';
import { failed, finite } from './failure.ts';
import {
  closureOf,
  compileOperation,
  withCheck,
  type Apply,
  type EvaluationMode,
  type Part,
} from './operation.ts';
import { INVALID, MISSING, type Compiled, type Evaluated } from './values.ts';

type Variable = ast.ValueKeyword | ast.TransformPort | ast.ValueTypeProperty | ast.ColumnReference;

export interface CompileOptions<Input> {
  context: Context;
  mode: EvaluationMode;
  /** How to get `value`, a port, a property of a value type, or a column. */
  read(variable: Variable): Compiled<Input> | undefined;
  /** For a formula. */
  columns?: ColumnTypes;
  rowNumber?: () => number;
  /** For a total: how to get the result of a summary. */
  readSummary?(call: ast.FunctionCall): Compiled<Input>;
}

interface Compilation<Input> extends CompileOptions<Input> {
  /** The type checker cannot vouch for the expression, so values are checked as they come. */
  checked: boolean;
  /** A part's static type or, of a list, that of its elements. */
  primitiveAt: (part: ast.Expression | undefined) => Primitive | undefined;
}

/**
 * Turns a well-typed expression into closures. Calling them allocates nothing but new texts and lists.
 * An integer beyond 2^53 that is only passed along stays a bigint.
 */
export function compileExpression<Input>(
  expression: ast.Expression | undefined,
  options: CompileOptions<Input>,
): Compiled<Input> {
  // Outside a formula, an expression with one of these literals has no type.
  const checked = options.mode !== 'formula' && contains(expression, (part) => !!errorLiteralOf(part));
  return compile(expression, options, checked);
}

/** The value of an expression without ports. It is `INVALID` if the expression is wrong in any way. */
export function evaluate(expression: ast.Expression | undefined, context: Context): Evaluated {
  if (expression?.$type === 'TextLiteral') return expression.value;
  if (!context.parameters && contains(expression, mayRunAway)) return INVALID;
  return compile(expression, { context, read: () => undefined, mode: 'nullable' }, true)(undefined);
}

/** Checking a text must end, and only a run can stop a regex that backtracks without end. */
export function mayRunAway(expression: ast.Expression): boolean {
  // Calls in calls can make a text grow beyond all memory.
  if (expression.$type === 'FunctionCall') return /^(replaceAll|extract|padLeft)$/.test(expression.name);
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

function compile<Input>(
  expression: ast.Expression | undefined,
  options: CompileOptions<Input>,
  checked: boolean,
): Compiled<Input> {
  let types: ReadonlyMap<unknown, Type | undefined> | undefined;
  const primitiveAt = (part: ast.Expression | undefined): Primitive | undefined => {
    const type = (types ??= typesIn(expression, options.columns, 'readSummary' in options)).get(part);
    return primitiveOf(type?.kind === 'collection' ? type.element : type);
  };
  return closureOf(compilePart(expression, { ...options, checked, primitiveAt }));
}

function compilePart<Input>(
  expression: ast.Expression | undefined,
  compilation: Compilation<Input>,
): Part<Input> {
  if (!expression) return { constant: INVALID };
  switch (expression.$type) {
    case 'TextLiteral':
    case 'BooleanLiteral':
      return { constant: expression.value };
    case 'NumberLiteral':
      return { constant: compilation.mode === 'formula' ? exactNumber(expression) : expression.value };
    case 'RegexLiteral':
      return { constant: regexFault(patternOf(expression)) ? INVALID : new RegExp(patternOf(expression)) };
    case 'CellRangeLiteral':
      return { constant: cellRangeOf(expression) };
    case 'ColumnDeclaration': {
      const type = typeOf(expression.type);
      return { constant: type && { name: expression.name, type } };
    }
    case 'ValueKeyword': {
      const value = compilation.read(expression);
      if (!value) return { constant: INVALID };
      return expression.member === undefined ? value : mapped(value, (text: string) => text.length);
    }
    case 'ColumnReference':
      return compilation.read(expression) ?? { constant: INVALID };
    case 'NameReference':
      return compileName(expression, compilation);
    case 'RowLiteral':
    case 'NamedList':
      return { constant: INVALID };
    case 'CollectionLiteral': {
      const parts = expression.elements.map((element) => compilePart(element, compilation));
      return folded(collection(parts.map(closureOf)), parts, compilation);
    }
    case 'FunctionCall':
      return compileFunction(expression, compilation);
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'ReplaceExpression':
    case 'ConditionalExpression':
      return compileOperator(expression, compilation);
    default:
      return assertUnreachable(expression);
  }
}

function exactNumber({ value, $cstNode }: ast.NumberLiteral): Evaluated {
  const [digits] = /\d+/.exec($cstNode?.text ?? '') ?? [];
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !digits) return value;
  return Number(digits) === value ? integerCell(BigInt(digits)) : value;
}

/** `price.amount` is the same value as `price`, so members do not matter here. */
function compileName<Input>(name: ast.NameReference, compilation: Compilation<Input>): Part<Input> {
  const element = name.target?.ref;
  if (!element && errorLiteralOf(name) === 'missing') return { constant: MISSING };
  if (!element)
    return compilation.mode === 'formula' ? () => failed('the formula says so') : { constant: INVALID };
  if (element.$type === 'PropertyDefinition') return { constant: compilation.context.bindings.get(element) };
  if (element.$type !== 'TransformPort' && element.$type !== 'ValueTypeProperty')
    return { constant: element };
  return compilation.read(element) ?? { constant: INVALID };
}

/** In a formula, a constant that fails does so anew for each row, so that the row gets the cause. */
function folded<Input>(
  closure: Compiled<Input>,
  parts: Part<Input>[],
  { mode }: Compilation<Input>,
): Part<Input> {
  if (parts.some((part) => typeof part === 'function')) return closure;
  const constant = closure(undefined as Input);
  return constant === INVALID && mode === 'formula' ? closure : { constant };
}

/** Converts a value, or each in a list. */
function converted<Input>(
  part: Part<Input>,
  convert: (value: never) => Evaluated,
  compilation: Compilation<Input>,
): Part<Input> {
  const each = (value: Evaluated): Evaluated =>
    Array.isArray(value) ? value.map(each) : convert(value as never);
  return folded(mapped(closureOf(part), each), [part], compilation);
}

const nearestDouble = (value: Evaluated): Evaluated => (typeof value === 'bigint' ? Number(value) : value);

/** For what computes in doubles. */
function compileAsDouble<Input>(
  expression: ast.Expression | undefined,
  compilation: Compilation<Input>,
): Part<Input> {
  const part = compilePart(expression, compilation);
  const isFormula = compilation.mode === 'formula';
  if (typeof part !== 'function' && !isFormula) return part;
  // Jayvee's operators give no bigint, but a decimal port may be fed from a column of integers.
  if (!isFormula && expression?.$type.endsWith('Expression')) return part;
  const primitive = compilation.primitiveAt(expression);
  const mayBeBig = isFormula ? primitive === 'integer' : !primitive || familyOf(primitive) === 'number';
  if (!mayBeBig) return part;
  if (typeof part !== 'function') return converted(part, nearestDouble, compilation);
  // This runs for each number in each row, so it is one closure and not three.
  return (input) => {
    const value = part(input);
    if (typeof value === 'bigint') return Number(value);
    return Array.isArray(value) ? value.map(nearestDouble) : value;
  };
}

function compileFunction<Input>(call: ast.FunctionCall, compilation: Compilation<Input>): Part<Input> {
  const { context, checked, primitiveAt, rowNumber = (): undefined => INVALID } = compilation;
  if (compilation.readSummary && isSummaryCall(call)) return compilation.readSummary(call);
  const called = callFunctions.get(call.name);
  if (!called || !takesCount(called, call.arguments.length)) return { constant: INVALID };
  const parts = call.arguments.map((operand) =>
    (called.keepsDigits ? compilePart : compileAsDouble)(operand, compilation),
  );
  const closure = compileCall(called, {
    operands: parts.map(closureOf),
    types: call.arguments.map(primitiveAt),
    result: primitiveAt(call),
    checked,
    rowNumber,
    today: context.today,
  });
  return called.needs === 'row' ? closure : folded(closure, parts, compilation);
}

function compileOperator<Input>(operation: Operation, compilation: Compilation<Input>): Part<Input> {
  const { mode, primitiveAt } = compilation;
  const name = operatorOf(operation);
  const operands = partsOf(operation);
  const operator = operators[name]!;
  let { checked } = compilation;
  let apply = checked ? withCheck(operator) : (operator.apply as Apply);
  let compileOperand = compileAsDouble<Input>;

  const isDate = (operand: ast.Expression | undefined): boolean =>
    familyOf(primitiveAt(operand) ?? 'text') === 'date';
  const isInteger = (operand: ast.Expression | undefined): boolean => primitiveAt(operand) === 'integer';
  if (comparisons.test(name) && operands.every(isDate)) {
    // Only the types tell dates from texts.
    [apply, checked] = [operator.apply as Apply, false];
    if (primitiveAt(operands[0]) !== primitiveAt(operands[1]))
      compileOperand = (operand) => converted(compilePart(operand, compilation), asDateTime, compilation);
  } else if (mode === 'formula') {
    const exact = operands.every(isInteger) ? exactOperators[name] : undefined;
    if (exact || (name === 'if' && isInteger(operation))) compileOperand = compilePart;
    if (exact) apply = exact as Apply;
    else if (name === 'asInteger') apply = keepingDigits(apply);
    else if (/^[-+*/]$/.test(name)) apply = withoutInfinity(apply);
  }
  const parts: Part<Input>[] = [];
  for (const operand of operands) parts.push(compileOperand(operand, compilation));
  return folded(compileOperation(operation, parts, { apply, mode, checked }), parts, compilation);
}

function keepingDigits(read: Apply): Apply {
  return (text) => {
    const nearest = read(text);
    return nearest === INVALID ? INVALID : withAllDigits(nearest as number, text as string);
  };
}

function withoutInfinity(apply: Apply): Apply {
  return (a, b) => {
    const result = apply(a, b);
    return result === INVALID ? INVALID : finite(result as number);
  };
}

function collection<Input>(elements: Compiled<Input>[]): Compiled<Input> {
  return (input) => {
    const values = elements.map((element) => element(input));
    return values.includes(INVALID) ? INVALID : values.includes(MISSING) ? MISSING : values;
  };
}
