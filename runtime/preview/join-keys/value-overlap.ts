import { familyOf, primitives, type Primitive } from '../../../language/types/primitives.ts';
import type { TableCell } from '../../values.ts';
import type { KeyTable } from './key-table.ts';

/** Memory and work grow with the product of the two tables' widths, so a wide table tries fewer values. */
const VALUES_TRIED = { ofTable: 40_000, ofColumn: 1000, atLeast: 50 };
const ROWS_LOOKED_AT = 50_000;

/** A value as it is, as `loose` sees it, and as what it stands for: "007" and 7 are the same there. */
export const strictnesses = ['exact', 'loose', 'meant'] as const;
export type Strictness = (typeof strictnesses)[number];
type Spellings = Record<Strictness, string>;

function spellingsOf(cell: TableCell, primitive: Primitive): Spellings | undefined {
  if (cell === null || cell === undefined || cell === '') return undefined;
  if (primitive !== 'text') {
    const exact = familyOf(primitive) === 'date' ? String(cell).replace(/T00:00:00$/, '') : String(cell);
    return { exact, loose: exact, meant: exact };
  }
  const loose = (cell as string).trim().toLowerCase();
  if (loose === '') return undefined;
  const meant = /^\d+$/.test(loose)
    ? loose.replace(/^0+(?=\d)/, '')
    : (primitives.decimal.parse(loose) ?? loose);
  return { exact: cell as string, loose, meant: String(meant) };
}

/** The first different values of a column. */
export interface ColumnValues {
  name: string;
  primitive: Primitive;
  values: Spellings[];
  /** The cells that they came from. */
  cells: number;
  hasMore: boolean;
}

export async function firstValues(table: KeyTable): Promise<ColumnValues[]> {
  const { ofTable, ofColumn, atLeast } = VALUES_TRIED;
  const limit = Math.max(atLeast, Math.min(ofColumn, Math.floor(ofTable / table.columns.length)));
  const columns = table.columns.map(({ name, type: { primitive } }) => ({
    name,
    primitive,
    seen: new Map<TableCell, Spellings>(),
    cells: 0,
    isFull: false,
  }));
  let rows = 0;
  let isCut = !table.complete;
  for await (const batch of table.read()) {
    if (rows >= ROWS_LOOKED_AT && batch.lines.length > 0) {
      isCut = true;
      break;
    }
    rows += batch.lines.length;
    for (const [index, column] of columns.entries())
      for (const cell of column.isFull ? [] : batch.columns[index]!) {
        const spellings = column.seen.get(cell) ?? spellingsOf(cell, column.primitive);
        if (!spellings) continue;
        if ((column.isFull = column.seen.size === limit && !column.seen.has(cell))) break;
        column.seen.set(cell, spellings);
        column.cells++;
      }
  }
  return columns.map(({ seen, isFull, ...column }) => ({
    ...column,
    values: [...seen.values()],
    hasMore: isFull || isCut,
  }));
}

export type Overlap = (tried: ColumnValues, column: number, strictness: Strictness) => number;

/**
 * Looks for the values of one table's columns in all rows of the other's, since the beginnings of two tables may
 * share no key. Gives how many values of a column stand in the column of `table` at a position.
 */
export async function overlapWith(table: KeyTable, tried: ColumnValues[]): Promise<Overlap> {
  const all = tried.flatMap(({ values }) => values);
  const sets = (of: Spellings[]): Record<Strictness, Set<string>> => ({
    exact: new Set(of.map(({ exact }) => exact)),
    loose: new Set(of.map(({ loose }) => loose)),
    meant: new Set(of.map(({ meant }) => meant)),
  });
  const wanted = sets(all);
  const found = table.columns.map(() => sets([]));
  for await (const batch of table.read())
    for (const [index, { type }] of table.columns.entries())
      for (const cell of batch.columns[index]!) {
        const spellings = spellingsOf(cell, type.primitive);
        if (!spellings || !wanted.meant.has(spellings.meant)) continue;
        for (const strictness of strictnesses)
          if (wanted[strictness].has(spellings[strictness]))
            found[index]![strictness].add(spellings[strictness]);
      }
  return ({ values }, column, strictness) => {
    const there = found[column]![strictness];
    return there.size === 0 ? 0 : values.filter((value) => there.has(value[strictness])).length;
  };
}
