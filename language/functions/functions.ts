// No Langium import, so that the page can use it.
import { choosingFunctions } from './choosing-functions.ts';
import { conversions } from './conversions.ts';
import { dateFunctions } from './date-functions.ts';
import type { FormulaFunction } from './function.ts';
import { numberFunctions } from './number-functions.ts';
import { textFunctions } from './text-functions.ts';

/** To add a function, add it to the file of its group. */
export const functionGroups: { title: string; functions: FormulaFunction[] }[] = [
  { title: 'Conditions and empty cells', functions: choosingFunctions },
  { title: 'Text', functions: textFunctions },
  { title: 'Numbers', functions: numberFunctions },
  { title: 'Dates', functions: dateFunctions },
  { title: 'From one type to another', functions: conversions },
];

export const functions: readonly FormulaFunction[] = functionGroups.flatMap((group) => group.functions);

/** Jayvee's own words, such as `uppercase`, by name. */
export const prefixFunctions: ReadonlyMap<string, FormulaFunction> = new Map(
  functions.filter(({ prefixIn }) => prefixIn).map((entry) => [entry.name, entry]),
);

/** Those that are called with parentheses, by name. `round` is in both. */
export const callFunctions: ReadonlyMap<string, FormulaFunction> = new Map(
  functions.filter(({ prefixIn }) => !prefixIn).map((entry) => [entry.name, entry]),
);
