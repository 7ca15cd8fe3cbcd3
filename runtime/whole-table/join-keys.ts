// When the keys of two rows match. Whatever counts matches goes by this, so that it agrees with the run.
import { agreedType } from '../../language/types/agreement.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { SqlColumn } from '../engine/stored-table.ts';
import { widened } from '../table/map-batches.ts';
import type { TableBatch, TableCell, TableColumn } from '../values.ts';

export type Side = 'main' | 'lookup';

export type KeyPair = Record<Side, { position: number; type: Primitive }> & {
  /** The one that both agree on. */
  type: Primitive;
};

/** The columns must be there, and their types agree. */
export function keyPairsOf(
  match: ReadonlyMap<string, string>,
  columns: Record<Side, readonly TableColumn[]>,
): KeyPair[] {
  const keyOf = (side: Side, name: string): KeyPair[Side] => {
    const position = columns[side].findIndex((column) => column.name === name);
    return { position, type: columns[side][position]!.type.primitive };
  };
  return Array.from(match, ([left, right]) => {
    const [main, lookup] = [keyOf('main', left), keyOf('lookup', right)];
    return { main, lookup, type: agreedType(main.type, lookup.type)! };
  });
}

/** The keys of a batch, each in its pair's type. */
export const keyCellsOf = (batch: TableBatch, pairs: KeyPair[], side: Side): TableCell[][] =>
  pairs.map((pair) => widened(batch.columns[pair[side].position]!, pair[side].type, pair.type));

/** What `trim` in a formula takes off. */
const whiteSpace =
  '\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';

/** By way of capitals, so that both small sigmas become one. Plain ASCII takes a far cheaper `trim`. */
const looseKey = (text: string): string =>
  `CASE WHEN regexp_full_match(${text}, ' *[!-~][ -~]*') THEN lower(trim(${text}))
    ELSE nullif(lower(upper(trim(${text}, '${whiteSpace}'))), '') END`;

/** SQL for each side, of equal length. Rows match if all are equal. An empty key gives NULL. */
export function comparedKeys(stored: Record<Side, SqlColumn[]>, loose: boolean): Record<Side, string[]> {
  const of = (own: SqlColumn[], other: SqlColumn[]): string[] =>
    own.flatMap(({ primitive, parts }, index) => {
      if (primitive !== 'text')
        return parts.length < other[index]!.parts.length ? [...parts, '0::DOUBLE'] : parts;
      return loose ? looseKey(parts[0]!) : `nullif(${parts[0]}, '')`;
    });
  return { main: of(stored.main, stored.lookup), lookup: of(stored.lookup, stored.main) };
}

export const matchCondition = ({ main, lookup }: Record<Side, string[]>): string =>
  main.map((key, index) => `${key} = ${lookup[index]}`).join(' AND ');
