// The keys of a table's rows as texts, so that one query counts keys of any types and any number of columns.
import { agreedType, widening } from '../../../language/types/agreement.ts';
import { primitives, type Primitive } from '../../../language/types/primitives.ts';
import type { TableBatch, TableCell } from '../../values.ts';
import type { JoinSide, KeyConversion, KeyPair } from './key-facts.ts';
import type { KeyTables } from './key-table.ts';

export const sides = ['main', 'lookup'] as const;
export const otherSide = { main: 'lookup', lookup: 'main' } as const;

export interface KeyColumn {
  side: JoinSide;
  name: string;
  position: number;
  primitive: Primitive;
}

export type ColumnPair = Record<JoinSide, KeyColumn>;

/** None if a table lacks one of the columns. */
export function columnPairs(tables: KeyTables, pairs: KeyPair[]): ColumnPair[] | undefined {
  const find = (side: JoinSide, name: string): KeyColumn | undefined => {
    const position = tables[side].columns.findIndex((column) => column.name === name);
    return position < 0
      ? undefined
      : { side, name, position, primitive: tables[side].columns[position]!.type.primitive };
  };
  const found = pairs.flatMap((pair) => {
    const [main, lookup] = sides.map((side) => find(side, pair[side]));
    return main && lookup ? { main, lookup } : [];
  });
  return found.length === pairs.length ? found : undefined;
}

/** What the formula that the form writes for it gives, and `undefined` where that fails. */
function converted(cell: NonNullable<TableCell>, { to, width }: KeyConversion): TableCell {
  if (to !== 'text') return primitives[to].parse(cell as string);
  return width ? String(cell).padStart(width, '0') : String(cell);
}

/** By column, and NULL where it is empty. With the conversions, the types of each pair must agree. */
export function rowKeys(
  pairs: ColumnPair[],
  side: JoinSide,
  conversions: KeyConversion[],
): (batch: TableBatch) => (string | null)[][] {
  const conversionOf = ({ side: own, name }: KeyColumn): KeyConversion | undefined =>
    conversions.find((conversion) => conversion.side === own && conversion.column === name);
  const typeOf = (column: KeyColumn): Primitive => conversionOf(column)?.to ?? column.primitive;
  const readers = pairs.map((pair) => {
    const column = pair[side];
    const conversion = conversionOf(column);
    const agreed = agreedType(typeOf(pair.main), typeOf(pair.lookup))!;
    const widen = widening(typeOf(column), agreed);
    const textOf = (cell: TableCell): string | null => {
      const value = conversion && cell !== null && cell !== undefined ? converted(cell, conversion) : cell;
      if (value === null || value === undefined || value === '') return null;
      return String(widen ? widen(value as never) : value);
    };
    return (batch: TableBatch) => batch.columns[column.position]!.map(textOf);
  });
  return (batch) => readers.map((read) => read(batch));
}
