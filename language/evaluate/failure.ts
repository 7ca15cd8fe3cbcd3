import { INVALID } from './values.ts';

// `INVALID` carries nothing, so that a failing row allocates nothing. Its cause is kept beside it.
let latest: string | undefined;

/** `cause` completes "… cannot be calculated:". Rows are counted by it, so it never holds a value. */
export function failed(cause: string): typeof INVALID {
  latest = cause;
  return INVALID;
}

/** Why the expression that has just given `INVALID` did so. */
export const causeOfFailure = (): string | undefined => latest;

export const finite = (number: number): number | typeof INVALID =>
  Number.isFinite(number) ? number : failed('a number that is too large');
