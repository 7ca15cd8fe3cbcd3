// Jayvee's operators compute in doubles. In a formula, integers keep their digits up to 64 bits, as cells do.
import { failed, finite } from './failure.ts';
import type { Cell } from './values.ts';

type Integer = number | bigint;

/** `===` would tell a bigint from the same double. */
export const isSameNumber = (a: Integer, b: Integer): boolean => !(a < b) && !(a > b);

/** As a cell holds it: a bigint only between 2^53 and 2^63. */
export function integerCell(exact: bigint): Integer | undefined {
  const nearest = Number(exact);
  return Number.isSafeInteger(nearest) || BigInt.asIntN(64, exact) !== exact ? finite(nearest) : exact;
}

/** `nearest` is what the text gives as a double. */
export function withAllDigits(nearest: number, text: string): Integer | undefined {
  return Number.isSafeInteger(nearest) || !/^\s*[+-]?\d+\s*$/.test(text)
    ? nearest
    : integerCell(BigInt(text));
}

export const negated = (a: Integer): Cell => (typeof a === 'bigint' ? integerCell(-a) : -a);

function arithmetic(
  small: (a: number, b: number) => number,
  big: (a: bigint, b: bigint) => bigint,
): (a: Integer, b: Integer) => Cell {
  return (a, b) => {
    const result = typeof a === 'number' && typeof b === 'number' ? small(a, b) : NaN;
    return Number.isSafeInteger(result) ? result : integerCell(big(BigInt(a), BigInt(b)));
  };
}

const remainder = arithmetic(
  (a, b) => a % b,
  (a, b) => a % b,
);

/** For operands that are all integers, in place of the operator's own `apply`. */
export const exactOperators: Readonly<Record<string, (...operands: never[]) => Cell>> = {
  'sign +': (a: Integer) => a,
  'sign -': (a: Integer) => (Number.isSafeInteger(a) ? -a : integerCell(-BigInt(a))),
  floor: (a: Integer) => a,
  ceil: (a: Integer) => a,
  round: (a: Integer) => a,
  '+': arithmetic(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  '-': arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  '*': arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  '%': (a: Integer, b: Integer) => (b === 0 ? failed('a division by zero') : Number(remainder(a, b))),
  '<': (a: Integer, b: Integer) => a < b,
  '<=': (a: Integer, b: Integer) => a <= b,
  '>': (a: Integer, b: Integer) => a > b,
  '>=': (a: Integer, b: Integer) => a >= b,
  '==': isSameNumber,
  '!=': (a: Integer, b: Integer) => !isSameNumber(a, b),
  in: (a: Integer, list: Integer[]) => list.some((member) => isSameNumber(a, member)),
};
