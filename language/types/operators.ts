import { failed } from '../evaluate/failure.ts';
import { MISSING, type Evaluated, type SheetRow } from '../evaluate/values.ts';
import { prefixFunctions } from '../functions/functions.ts';
import {
  aBoolean,
  aDate,
  anInteger,
  aNumber,
  anything,
  aRegex,
  aRow,
  aText,
  listOf,
  type Operand,
} from './operands.ts';
import type { Primitive } from './primitives.ts';
import { builtinTypes, convertsTo, type Type } from './type.ts';

export interface Overload {
  operands: Operand[];
  /** None if the operands do not fit each other. */
  result(types: Type[]): Type | undefined;
}

export interface Operator {
  /** The first that fits counts. */
  overloads: Overload[];
  /** Takes operands that fit an overload. None of them is an error value. */
  apply: (...operands: never[]) => Evaluated;
}

const { text, integer, decimal, boolean } = builtinTypes;

const aPlainInteger: Operand = { ...aNumber, accepts: (type) => type === integer };

const gives = (result: Type, ...operands: Operand[]): Overload => ({ operands, result: () => result });
const operator = (apply: Operator['apply'], ...overloads: Overload[]): Operator => ({ overloads, apply });

const sameAsOperand: Overload = { operands: [aNumber], result: ([type]) => type };
const toDecimal = gives(decimal, aNumber, aNumber);
const arithmetic = [gives(integer, aPlainInteger, aPlainInteger), toDecimal];
/** Its value is a text, so without a static type nothing is a date. */
const aTypedDate: Operand = { ...aDate, holds: () => false };
const ordering = [gives(boolean, aNumber, aNumber), gives(boolean, aTypedDate, aTypedDate)];
const equality = [gives(boolean, aText, aText), ...ordering, gives(boolean, aBoolean, aBoolean)];
const logic = gives(boolean, aBoolean, aBoolean);
const widerBranch: Overload = {
  operands: [anything, aBoolean, anything],
  result: ([first, , second]) =>
    convertsTo(first!, second!) ? second : convertsTo(second!, first!) ? first : undefined,
};

const power = (number: number): Evaluated =>
  Number.isFinite(number) ? number : failed('a power or root that does not exist');
const byZero = (): Evaluated => failed('a division by zero');

function cellOf({ cells, header }: SheetRow, key: string | number): Evaluated {
  if (typeof key === 'number') return cells.at(key);
  const position = header.get(key);
  return position === undefined ? MISSING : cells[position];
}

const symbols: Record<string, Operator> = {
  not: operator((a: boolean) => !a, gives(boolean, aBoolean)),
  'sign +': operator((a: number) => a, sameAsOperand),
  'sign -': operator((a: number) => -a, sameAsOperand),
  '.': operator(cellOf, gives(text, aRow, aText), gives(text, aRow, anInteger)),
  pow: operator((a: number, b: number) => power(a ** b), toDecimal),
  root: operator((a: number, b: number) => power(a ** (1 / b)), toDecimal),
  '*': operator((a: number, b: number) => a * b, ...arithmetic),
  '/': operator((a: number, b: number) => (b === 0 ? byZero() : a / b), toDecimal),
  '%': operator((a: number, b: number) => (b === 0 ? byZero() : a % b), toDecimal),
  '+': operator((a: number, b: number) => a + b, ...arithmetic),
  '-': operator((a: number, b: number) => a - b, ...arithmetic),
  '<': operator((a: number, b: number) => a < b, ...ordering),
  '<=': operator((a: number, b: number) => a <= b, ...ordering),
  '>': operator((a: number, b: number) => a > b, ...ordering),
  '>=': operator((a: number, b: number) => a >= b, ...ordering),
  in: operator(
    (a: unknown, list: unknown[]) => list.includes(a),
    gives(boolean, aText, listOf('a list of texts', aText)),
    gives(boolean, aNumber, listOf('a list of numbers', aNumber)),
    gives(boolean, aTypedDate, listOf('a list of dates', aTypedDate)),
  ),
  matches: operator((a: string, pattern: RegExp) => pattern.test(a), gives(boolean, aText, aRegex)),
  '==': operator((a: unknown, b: unknown) => a === b, ...equality),
  '!=': operator((a: unknown, b: unknown) => a !== b, ...equality),
  xor: operator((a: boolean, b: boolean) => a !== b, logic),
  and: operator((a: boolean, b: boolean) => a && b, logic),
  or: operator((a: boolean, b: boolean) => a || b, logic),
  replace: operator(
    (a: string, pattern: RegExp, b: string) => a.replace(pattern, b),
    gives(text, aText, aRegex, aText),
  ),
  if: operator((a: Evaluated, condition: boolean, b: Evaluated) => (condition ? a : b), widerBranch),
};

const words = Array.from(prefixFunctions, ([name, { apply, result, operands }]) => [
  name,
  operator(apply!, gives(builtinTypes[result as Primitive], ...operands)),
]);

/** Every operator: the type checker reads its overloads, and the evaluator calls `apply`. */
export const operators: Readonly<Record<string, Operator>> = { ...symbols, ...Object.fromEntries(words) };

export const comparisons = /^([<>]=?|[=!]=|in)$/;
