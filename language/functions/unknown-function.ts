import { closestName, didYouMean } from '../suggestion.ts';
import { functions } from './functions.ts';

/** What sums up many rows has no place in a formula, with what to write for the values of one row. */
const summaries: Readonly<Record<string, string>> = {
  sum: ' To add up columns, write a + b.',
  average: ' For the mean of two columns, write (a + b) / 2.',
  min: ' For the smallest of some values, write least(a, b).',
  max: ' For the largest of some values, write greatest(a, b).',
  ...Object.fromEntries(
    'count countDistinct median stdev first last list'.split(' ').map((name) => [name, '']),
  ),
};

/** Our word for a function in any letter case, or for what a spreadsheet calls it. */
export function functionNameFor(word: string): string | undefined {
  const upper = word.toUpperCase();
  return functions.find(
    ({ name, spreadsheetNames }) => name.toUpperCase() === upper || spreadsheetNames?.includes(upper),
  )?.name;
}

export function unknownFunction(name: string): { message: string; suggestion?: string | undefined } {
  const summary = Object.keys(summaries).find((known) => known.toLowerCase() === name.toLowerCase());
  const suggestion =
    functionNameFor(name) ??
    (summary
      ? undefined
      : closestName(
          name,
          functions.map((known) => known.name),
        ));
  const message = summary
    ? `${name} sums up many rows, but a formula sees one row at a time.${summaries[summary]}`
    : `There is no function "${name}".${didYouMean(suggestion)}`;
  return { message, suggestion };
}
