import { distance } from 'fastest-levenshtein';

/** The candidate that was probably meant, if one is close. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let limit = name.length < 3 ? 0 : name.length < 6 ? 1 : name.length < 12 ? 2 : 3;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const lower = candidate.toLowerCase();
    const edits = distance(wanted, lower);
    // Two swapped letters are one slip.
    const slips = edits === 2 && sorted(wanted) === sorted(lower) ? 1 : edits;
    if (slips > limit) continue;
    best = candidate;
    limit = slips - 1;
  }
  return best;
}

const sorted = (text: string): string => text.split('').sort().join('');

/** A sentence to append to a message, or nothing. */
export const didYouMean = (suggestion: string | undefined): string =>
  suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
