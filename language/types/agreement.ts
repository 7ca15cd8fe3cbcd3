import { primitives, type Primitive } from './primitives.ts';

/** The type that values of both have together: a decimal for an integer and a decimal. None if they do not agree. */
export function agreedType(a: Primitive, b: Primitive): Primitive | undefined {
  if (a === b || widerOf(a) === b) return b;
  return widerOf(b) === a ? a : undefined;
}

const widerOf = (primitive: Primitive): Primitive | undefined => primitives[primitive].widens?.to;

/** From a value to the same in the type that it has agreed on. None where nothing is to be done. */
export const widening = (from: Primitive, to: Primitive): ((value: never) => string | number) | undefined =>
  widerOf(from) === to ? primitives[from].widens?.convert : undefined;
