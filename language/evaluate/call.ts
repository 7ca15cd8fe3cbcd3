import { asDateTime } from '../dates/calendar.ts';
import type { CallContext, FormulaFunction } from '../functions/function.ts';
import { widening } from '../types/agreement.ts';
import { familyOf, type Primitive } from '../types/primitives.ts';
import { isSameNumber } from './exact-integers.ts';
import { INVALID, isErrorValue, MISSING, type Compiled, type Evaluated } from './values.ts';

export interface CallSite<Input> extends Pick<CallContext, 'rowNumber' | 'today'> {
  operands: Compiled<Input>[];
  /** Of the operands and of the result, where they are known. */
  types: (Primitive | undefined)[];
  result: Primitive | undefined;
  /** The operands may not be of their types. */
  checked: boolean;
}

export function compileCall<Input>(called: FormulaFunction, site: CallSite<Input>): Compiled<Input> {
  const { types, result, rowNumber, today } = site;
  const chosen = typeof called.result === 'string' ? [] : called.result(types.length);
  const operands = site.operands.map((operand, position) => {
    const { holds } = called.operands[position] ?? called.operands.at(-1)!;
    const safe = site.checked ? mapped(operand, (value) => (holds(value) ? value : INVALID)) : operand;
    return chosen.includes(position) ? widened(safe, types[position], result) : safe;
  });
  if (called.compile) {
    const compared = called.compares?.(types.length).map((position) => types[position]);
    return called.compile(operands, { areEqual: equalityOf(compared?.find(Boolean)), rowNumber, today });
  }
  const isOfDate = types[0] !== undefined && familyOf(types[0]) === 'date';
  const apply = ((isOfDate && called.applyToDate) || called.apply) as (...values: Evaluated[]) => Evaluated;
  if (!called.takesNull && operands.length <= 3) return strictCall(apply, operands);
  const values: Evaluated[] = operands.map(() => MISSING);
  return (input) => {
    let hasNull = false;
    for (let position = 0; position < operands.length; position++) {
      const value = operands[position]!(input);
      if (value === INVALID) return INVALID;
      hasNull ||= value === MISSING;
      values[position] = value;
    }
    return hasNull && !called.takesNull ? MISSING : apply(...values);
  };
}

/** The same as the loop above for up to three operands, and far faster. */
function strictCall<Input>(
  apply: (...values: Evaluated[]) => Evaluated,
  [first, second, third]: Compiled<Input>[],
): Compiled<Input> {
  if (!first) return () => apply();
  if (!second) return mapped(first, apply);
  return (input) => {
    const a = first(input);
    if (a === INVALID) return INVALID;
    const b = second(input);
    if (b === INVALID) return INVALID;
    if (!third) return a === MISSING || b === MISSING ? MISSING : apply(a, b);
    const c = third(input);
    if (c === INVALID) return INVALID;
    return a === MISSING || b === MISSING || c === MISSING ? MISSING : apply(a, b, c);
  };
}

/** Error values pass by. */
export function mapped<Input>(operand: Compiled<Input>, apply: (value: never) => Evaluated): Compiled<Input> {
  return (input) => {
    const value = operand(input);
    return isErrorValue(value) ? value : apply(value as never);
  };
}

function widened<Input>(
  operand: Compiled<Input>,
  from: Primitive | undefined,
  to: Primitive | undefined,
): Compiled<Input> {
  const convert = from && to && widening(from, to);
  return convert ? mapped(operand, convert) : operand;
}

function equalityOf(primitive: Primitive | undefined): CallContext['areEqual'] {
  const family = primitive && familyOf(primitive);
  if (family === 'number') return (a, b) => b !== MISSING && isSameNumber(a as number, b as number);
  if (family === 'date')
    return (a, b) => b !== MISSING && asDateTime(a as string) === asDateTime(b as string);
  return (a, b) => a === b;
}
