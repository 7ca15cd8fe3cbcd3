import type { Connection } from '../../engine/connection.ts';
import type { JoinKeys, JoinSide, KeyCheck, KeyConversion, KeyCure } from './key-facts.ts';
import { typesAgree, waysToAgree } from './key-conversions.ts';
import type { KeyTables } from './key-table.ts';
import { columnPairs, rowKeys, type ColumnPair } from './row-keys.ts';
import { StoredKeys } from './stored-keys.ts';

/** Counts what a join on these keys matches, and finds what would match more. Null if a column is missing. */
export async function checkKeys(
  tables: KeyTables,
  { pairs: names, loose }: JoinKeys,
  connect: () => Connection,
): Promise<KeyCheck | null> {
  const pairs = columnPairs(tables, names);
  if (!pairs) return null;
  const check: KeyCheck = { complete: tables.main.complete && tables.lookup.complete, mainRows: 0 };
  for (const conversions of await waysToAgree(tables, pairs)) {
    const connection = connect();
    try {
      const keys = await StoredKeys.store(connection, tables, pairs, conversions);
      check.mainRows = keys.mainRows;
      if (pairs.every(typesAgree)) check.counts = await keys.counts(loose ? 'loose' : 'exact');
      if (check.counts && loose) break;
      const near = await keys.looseMatches();
      const further = near.rows + (check.counts ? 0 : await keys.matched());
      if (further <= (check.cure?.further ?? 0)) continue;
      const shown = near.examples[0] ?? (await keys.exactMatch());
      const asItIs = (side: JoinSide): Promise<string[]> =>
        unconverted(tables, pairs, conversions, side, shown[side]);
      check.cure = {
        conversions,
        differences: loose ? [] : differencesOf(near.examples),
        further,
        example: { main: await asItIs('main'), lookup: await asItIs('lookup') },
      };
    } finally {
      connection.close();
    }
  }
  return check;
}

function differencesOf(matches: KeyCure['example'][]): KeyCure['differences'] {
  const values = matches.flatMap(({ main, lookup }) =>
    main.map((value, index) => [value, lookup[index]!] as const),
  );
  const differs = {
    case: values.some(([a, b]) => a.trim() !== b.trim()),
    spaces: values.some(([a, b]) => a.replace(a.trim(), 'x') !== b.replace(b.trim(), 'x')),
  };
  return (['case', 'spaces'] as const).filter((kind) => differs[kind]);
}

/** The values of the first row that has this key once it is converted. */
async function unconverted(
  tables: KeyTables,
  pairs: ColumnPair[],
  conversions: KeyConversion[],
  side: JoinSide,
  key: string[],
): Promise<string[]> {
  const keysOf = rowKeys(pairs, side, conversions);
  if (conversions.some((conversion) => conversion.side === side))
    for await (const batch of tables[side].read()) {
      const keys = keysOf(batch);
      const row = batch.lines.findIndex((_, at) => keys.every((texts, index) => texts[at] === key[index]));
      if (row >= 0) return pairs.map((pair) => String(batch.columns[pair[side].position]![row]));
    }
  return key;
}
