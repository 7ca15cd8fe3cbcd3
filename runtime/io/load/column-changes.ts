import type { Primitive } from '../../../language/types/primitives.ts';

export interface LoadedColumn {
  name: string;
  primitive: Primitive;
}

export interface StoredColumn {
  name: string;
  /** The kinds of value that its type stores as they are. */
  holds: Primitive[];
}

export interface ColumnChanges<Stored> {
  added: LoadedColumn[];
  removed: Stored[];
  retyped: [Stored, LoadedColumn][];
}

/** Columns match by name, in any order. A type of the user's own choice stays while it holds the values. */
export function columnChanges<Stored extends StoredColumn>(
  stored: Stored[],
  loaded: LoadedColumn[],
  fold: (name: string) => string = String,
): ColumnChanges<Stored> {
  const unmatched = new Map(stored.map((column) => [fold(column.name), column]));
  const changes: ColumnChanges<Stored> = { added: [], removed: [], retyped: [] };
  for (const column of loaded) {
    const match = unmatched.get(fold(column.name));
    unmatched.delete(fold(column.name));
    if (!match) changes.added.push(column);
    else if (!match.holds.includes(column.primitive)) changes.retyped.push([match, column]);
  }
  return { ...changes, removed: [...unmatched.values()] };
}

export const isUnchanged = ({ added, removed, retyped }: ColumnChanges<unknown>): boolean =>
  added.length + removed.length + retyped.length === 0;
