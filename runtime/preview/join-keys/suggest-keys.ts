import { agreedType } from '../../../language/types/agreement.ts';
import type { KeySuggestion, KeySuggestions } from './key-facts.ts';
import type { KeyTables } from './key-table.ts';
import { nameLikeness } from './name-likeness.ts';
import { firstValues, overlapWith, type ColumnValues, type Strictness } from './value-overlap.ts';

const SUGGESTIONS = 4;
/** Counts, ages, months and row numbers all live below this, and meet there by chance. */
const SMALL_NUMBER = 1000;
const answers = /^(true|false|yes|no|y|n|n\/a|na|none|null|unknown|-+|\.+)$/;

interface Candidate extends ColumnValues {
  /** From 0 to 1: how seldom a value repeats. */
  uniqueness: number;
  /** What its values would share with an unrelated column. */
  chance: 'low' | 'some' | 'high';
}

function chanceOf({ values, primitive }: ColumnValues): Candidate['chance'] {
  if (values.length < 2 || values.every(({ loose }) => answers.test(loose))) return 'high';
  const numbers = values.map(({ meant }) => Number(meant)).filter(Number.isFinite);
  if (numbers.length < values.length / 2) return primitive.startsWith('date') ? 'some' : 'low';
  const common = numbers.filter((number) => Math.abs(number) < SMALL_NUMBER || !Number.isInteger(number));
  return common.length > numbers.length / 10 ? 'high' : 'some';
}

const candidateOf = (column: ColumnValues): Candidate => ({
  ...column,
  uniqueness: column.values.length / (column.cells || 1),
  chance: chanceOf(column),
});

/** The pairs of columns that are likely keys, by their names and by the values that they share. */
export async function suggestKeys(tables: KeyTables): Promise<KeySuggestions> {
  const mains = (await firstValues(tables.main)).map(candidateOf);
  const lookups = (await firstValues(tables.lookup)).map(candidateOf);
  const inLookup = await overlapWith(tables.lookup, mains);
  const inMain = await overlapWith(tables.main, lookups);

  const scored = mains.flatMap((main, mainIndex) =>
    lookups.flatMap((lookup, lookupIndex) => {
      if (main.primitive === 'boolean' || lookup.primitive === 'boolean') return [];
      const sharesAt = (strictness: Strictness): [main: number, lookup: number] => [
        inLookup(main, lookupIndex, strictness),
        inMain(lookup, mainIndex, strictness),
      ];
      const exact = sharesAt('exact');
      const agreed = agreedType(main.primitive, lookup.primitive);
      const [ofMain, ofLookup] = agreed === 'text' ? sharesAt('loose') : agreed ? exact : sharesAt('meant');
      const needs = !agreed ? 'type' : ofMain > exact[0] || ofLookup > exact[1] ? 'loose' : undefined;
      const mainShare = ofMain / (main.values.length || 1);
      const lookupShare = ofLookup / (lookup.values.length || 1);
      const share = Math.max(mainShare, lookupShare);
      const likeness = nameLikeness(
        { table: tables.main.block, column: main.name },
        { table: tables.lookup.block, column: lookup.name },
      );
      if (!isPlausible([main, lookup], share, Math.max(ofMain, ofLookup), likeness)) return [];
      // A small lookup table may be all there in a large main table, of which it matches little.
      const side = mainShare < 0.5 && lookupShare >= 0.5 ? 'lookup' : 'main';
      const told = side === 'main' ? main : lookup;
      const suggestion: KeySuggestion = {
        main: main.name,
        lookup: lookup.name,
        found: side === 'main' ? ofMain : ofLookup,
        tried: told.values.length,
        side,
        hasMore: told.hasMore,
        ...(needs && { needs }),
      };
      const variety = Math.min(main.values.length, lookup.values.length) > 1 ? 1 : 0.3;
      const score = variety * (2 * mainShare + share + 2 * likeness + 1.5 * lookup.uniqueness);
      return [{ suggestion, score }];
    }),
  );
  const ranked = scored.sort((a, b) => b.score - a.score).map(({ suggestion }) => suggestion);
  const overlapping = ranked.filter(({ found }) => found > 0);
  return {
    complete: tables.main.complete && tables.lookup.complete,
    suggestions: (overlapping.length > 0 ? overlapping : ranked).slice(0, SUGGESTIONS),
  };
}

function isPlausible(columns: Candidate[], share: number, found: number, likeness: number): boolean {
  if (likeness >= 0.8) return true;
  if (likeness >= 0.5) return share >= 0.3;
  if (found < 2 || columns.every(({ uniqueness }) => uniqueness < 0.9)) return false;
  if (columns.some(({ chance }) => chance === 'high')) return false;
  return share >= (columns.some(({ chance }) => chance === 'some') ? 0.8 : 0.3);
}
