import { agreedType } from '../../../language/types/agreement.ts';
import { familyOf, primitives } from '../../../language/types/primitives.ts';
import type { KeyConversion } from './key-facts.ts';
import type { KeyTables } from './key-table.ts';
import { otherSide, sides, type ColumnPair, type KeyColumn } from './row-keys.ts';

/** More would be a table of ways, where a user wants one. */
const WAYS_TRIED = 4;

export const typesAgree = ({ main, lookup }: ColumnPair): boolean =>
  !!agreedType(main.primitive, lookup.primitive);

/** The ways to make the types of all pairs agree. Of two that match as many rows, the earlier is the better. */
export async function waysToAgree(tables: KeyTables, pairs: ColumnPair[]): Promise<KeyConversion[][]> {
  let ways: KeyConversion[][] = [[]];
  for (const pair of pairs.filter((one) => !typesAgree(one))) {
    const own = await conversionsOf(tables, pair);
    ways = ways.flatMap((way) => own.map((conversion) => [...way, conversion])).slice(0, WAYS_TRIED);
  }
  // A column of the lookup table may be the key of two pairs, and must then suit both.
  return ways.filter((way) =>
    way.every(({ side, column }) => pairs.filter((pair) => pair[side].name === column).length === 1),
  );
}

/** A change to the lookup table comes first, since its keys are not in the result. */
async function conversionsOf(tables: KeyTables, pair: ColumnPair): Promise<KeyConversion[]> {
  const textSide = sides.find((side) => pair[side].primitive === 'text');
  if (!textSide) return [];
  const [text, other] = [pair[textSide], pair[otherSide[textSide]]];
  const asText: KeyConversion = { side: other.side, column: other.name, to: 'text' };
  if (familyOf(other.primitive) !== 'number') return [asText];
  const to = other.primitive === 'integer' ? 'integer' : 'decimal';
  const { width, areNumbers } = await surveyOf(tables, text, to);
  const asTexts = width ? [asText, { ...asText, width }] : [asText];
  if (!areNumbers) return asTexts;
  const asNumber: KeyConversion = { side: text.side, column: text.name, to };
  return textSide === 'lookup' ? [asNumber, ...asTexts] : [...asTexts, asNumber];
}

/**
 * `width` is the usual length of the texts that start with a zero. `areNumbers` holds only if reading them as
 * numbers would set no row aside and round no long code.
 */
async function surveyOf(
  tables: KeyTables,
  { side, position }: KeyColumn,
  type: 'integer' | 'decimal',
): Promise<{ width: number | undefined; areNumbers: boolean }> {
  const widths = new Map<number, number>();
  let areNumbers = true;
  for await (const batch of tables[side].read())
    for (const cell of batch.columns[position]!) {
      if (typeof cell !== 'string') continue;
      areNumbers &&= Math.abs(primitives[type].parse(cell) ?? NaN) <= Number.MAX_SAFE_INTEGER;
      const digits = cell.trim();
      if (/^0\d{1,30}$/.test(digits)) widths.set(digits.length, (widths.get(digits.length) ?? 0) + 1);
    }
  return { width: [...widths].sort(([, a], [, b]) => b - a)[0]?.[0], areNumbers };
}
