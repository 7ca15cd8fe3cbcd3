import { closestName, didYouMean } from '../suggestion.ts';

/** The one message for a column that a table lacks, before a run and in it. */
export function absentColumn(
  name: string,
  names: string[],
  table = 'The table',
): { message: string; suggestion: string | undefined } {
  const suggestion = names.find((other) => other.trim() === name.trim()) ?? closestName(name, names);
  const shown = names.slice(0, 8).map((known) => `"${known}"`);
  const choice = ` It has ${shown.join(', ')}${names.length > shown.length ? ' and more' : ''}.`;
  return { message: `${table} has no column "${name}".${didYouMean(suggestion) || choice}`, suggestion };
}
