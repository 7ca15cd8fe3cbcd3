/** Words that say that a column is a key, and not what of. */
const keyWords = new Set(['id', 'code', 'key', 'no', 'nr', 'num', 'number', 'name']);

/** `ShopIDs`, `shop_id` and `Shop Id` give the same. */
function wordsOf(name: string): string[] {
  const spaced = name.replaceAll(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return (spaced.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) =>
    word.replace(/(?<=..)ies$/, 'y').replace(/(?<=..)s$/, ''),
  );
}

const subjectOf = (name: string): string[] => wordsOf(name).filter((word) => !keyWords.has(word));

export interface ColumnName {
  /** The block that its table comes from. */
  table: string;
  column: string;
}

/** From 0 to 1: how likely two columns are to mean the same, going by their names alone. */
export function nameLikeness(a: ColumnName, b: ColumnName): number {
  const isSame = wordsOf(a.column).join('') === wordsOf(b.column).join('');
  const [ofA, ofB] = [subjectOf(a.column), subjectOf(b.column)];
  // The `id` of Orders is not the `id` of Shops.
  if (isSame) return ofA.length > 0 ? 1 : 0.5;
  const isNamedAfter = (subject: string[], { table }: ColumnName, own: string[]): boolean =>
    own.length === 0 && subject.some((word) => wordsOf(table).includes(word));
  if (isNamedAfter(ofA, b, ofB) || isNamedAfter(ofB, a, ofA)) return 0.9;
  const shared = ofA.filter((word) => ofB.includes(word)).length;
  if (shared > 0)
    return shared === Math.min(ofA.length, ofB.length) ? (ofA.length === ofB.length ? 0.8 : 0.6) : 0.2;
  // `shop_id` and `id`, where the table's name does not help.
  const [last, otherLast] = [wordsOf(a.column).at(-1), wordsOf(b.column).at(-1)];
  return last === otherLast && (ofA.length === 0 || ofB.length === 0) ? 0.5 : 0;
}
