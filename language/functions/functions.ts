// No Langium import, so that the page can use it.
import { conversions } from './conversions.ts';
import type { FormulaFunction } from './function.ts';
import { numberFunctions } from './number-functions.ts';
import { textFunctions } from './text-functions.ts';

/** To add a function, add it to the file of its group. */
export const functionGroups: { title: string; functions: FormulaFunction[] }[] = [
  { title: 'Text', functions: textFunctions },
  { title: 'Numbers', functions: numberFunctions },
  { title: 'From one type to another', functions: conversions },
];

export const functions: readonly FormulaFunction[] = functionGroups.flatMap((group) => group.functions);

/** Jayvee's own words, such as `uppercase`, by name. */
export const prefixFunctions: ReadonlyMap<string, FormulaFunction> = new Map(
  functions.filter(({ prefixIn }) => prefixIn).map((entry) => [entry.name, entry]),
);
