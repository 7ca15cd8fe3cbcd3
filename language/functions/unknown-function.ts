import { closestName, didYouMean } from '../suggestion.ts';
import type { Help } from './function.ts';
import { functions } from './functions.ts';
import { summaries } from './summaries.ts';

/** What to write in place of a summary for the values of one row. */
export const adviceForOneRow: Readonly<Record<string, string>> = {
  sum: ' To add up columns, write a + b.',
  average: ' For the mean of two columns, write (a + b) / 2.',
  min: ' For the smallest of some values, write least(a, b).',
  max: ' For the largest of some values, write greatest(a, b).',
};

/** Our word for one in any letter case, or for what a spreadsheet calls it. */
function nameAmong(known: readonly Help[], word: string): string | undefined {
  const upper = word.toUpperCase();
  return known.find(
    ({ name, spreadsheetNames }) => name.toUpperCase() === upper || spreadsheetNames?.includes(upper),
  )?.name;
}

export const functionNameFor = (word: string): string | undefined => nameAmong(functions, word);
export const summaryNameFor = (word: string): string | undefined => nameAmong(summaries, word);

export function unknownFunction(
  name: string,
  takesSummaries = false,
): { message: string; suggestion?: string | undefined } {
  const summary = summaryNameFor(name);
  if (summary && !takesSummaries) {
    const message = `${name} sums up many rows, but a formula sees one row at a time.${adviceForOneRow[summary] ?? ''} To sum up rows, use the block "Totals per group".`;
    return { message, suggestion: functionNameFor(name) };
  }
  const names = [...(takesSummaries ? summaries : []), ...functions].map((known) => known.name);
  const suggestion = summary ?? functionNameFor(name) ?? closestName(name, names);
  return { message: `There is no function "${name}".${didYouMean(suggestion)}`, suggestion };
}
