import type { Primitive } from '../../language/types/primitives.ts';
import type { Connection } from '../engine/connection.ts';
import {
  numberColumn,
  select,
  selectRows,
  stage,
  storeTable,
  type Cells,
  type SqlColumn,
  type StoredTable,
} from '../engine/stored-table.ts';
import type { TableCell } from '../values.ts';
import { comparedKeys, matchCondition, type Side } from './join-keys.ts';

/** A main row's key, and the lookup's rows that match it. */
export interface SeveralMatches {
  key: TableCell[];
  rows: number;
  /** Of the first few. */
  origins: TableCell[];
}

/** The questions that a join puts to DuckDB. */
export class StoredJoin {
  private readonly connection: Connection;
  private readonly main: StoredTable;
  private readonly lookup: StoredTable;
  private readonly loose: boolean;
  private readonly keys: Record<Side, SqlColumn[]>;
  /** The lookup's origin, then the columns to add. */
  private readonly carried: SqlColumn[];

  /** The main rows bring their keys. The lookup's bring theirs, then their origin, then the columns to add. */
  static async of(
    connection: Connection,
    rows: Record<Side, AsyncIterable<Cells>>,
    { keys, added, loose }: { keys: Primitive[]; added: Primitive[]; loose: boolean },
  ): Promise<StoredJoin> {
    const [main, lookup] = await Promise.all([
      storeTable(connection, 'm', keys, rows.main),
      storeTable(connection, 'l', [...keys, 'decimal', ...added], rows.lookup),
    ]);
    return new StoredJoin(connection, main, lookup, loose);
  }

  private constructor(connection: Connection, main: StoredTable, lookup: StoredTable, loose: boolean) {
    this.connection = connection;
    this.main = main;
    this.lookup = lookup;
    this.loose = loose;
    this.keys = { main: main.columns, lookup: lookup.columns.slice(0, main.columns.length) };
    this.carried = lookup.columns.slice(main.columns.length);
  }

  get mainRows(): number {
    return this.main.rows;
  }

  /** Each match as the main row's place, then the columns to add. */
  async *matches(which: 'first' | 'all'): AsyncGenerator<Cells> {
    const { connection } = this;
    let lookup = this.lookup.name;
    if (which === 'first') {
      await stage(connection, 'heads', `SELECT min(n) AS head FROM ${lookup} GROUP BY ${this.lookupKeys}`);
      lookup = await stage(connection, 'firsts', `FROM ${lookup} SEMI JOIN heads ON n = head`, 'heads');
    }
    const columns = [numberColumn('place'), ...this.carried.slice(1)];
    const chosen = ['m.n AS place', 'l.n', ...columns.slice(1).flatMap(({ parts }) => parts)].join(', ');
    await stage(
      connection,
      'pairs',
      `SELECT ${chosen} FROM ${this.main.name} m JOIN ${lookup} l ON ${this.condition()}`,
    );
    yield* select(connection, columns, 'FROM pairs ORDER BY place, n');
  }

  /** The places of the main rows that have a match. */
  async *matchedPlaces(): AsyncGenerator<Cells> {
    await stage(
      this.connection,
      'found',
      `SELECT m.n FROM ${this.main.name} m SEMI JOIN ${this.lookup.name} l ON ${this.condition()}`,
    );
    yield* select(this.connection, [numberColumn('n')], 'FROM found ORDER BY n');
  }

  /** The lookup's rows that no main row matches, as they were stored. */
  async *unmatchedOfLookup(): AsyncGenerator<Cells> {
    await stage(
      this.connection,
      'spare',
      `FROM ${this.lookup.name} l ANTI JOIN ${this.main.name} m ON ${this.condition()}`,
    );
    yield* select(this.connection, this.lookup.columns, 'FROM spare ORDER BY n');
  }

  /** Of the first main row that has more than one match. */
  async firstWithSeveral(originsShown: number): Promise<SeveralMatches | undefined> {
    const { main, lookup } = comparedKeys(this.keys, this.loose);
    const named = lookup.map((key, index) => `${key} AS k${index}`).join(', ');
    await stage(
      this.connection,
      'repeated',
      `SELECT ${named}, count(*) AS times FROM ${this.lookup.name} GROUP BY ALL HAVING times > 1`,
    );
    const isRepeated = matchCondition({ main, lookup: lookup.map((_, index) => `k${index}`) });
    const [found] = await selectRows(
      this.connection,
      [numberColumn('n'), numberColumn('times'), ...this.keys.main],
      `FROM ${this.main.name} JOIN repeated ON ${isRepeated} ORDER BY n LIMIT 1`,
    );
    if (!found) return undefined;
    const [place, rows, ...key] = found as [number, number, ...TableCell[]];
    const origins = await selectRows(
      this.connection,
      this.carried.slice(0, 1),
      `FROM ${this.main.name} m JOIN ${this.lookup.name} l ON ${this.condition()} WHERE m.n = ${place} ORDER BY l.n LIMIT ${originsShown}`,
    );
    return { key, rows, origins: origins.flat() };
  }

  /** How many main rows have no match, but would have one if case and spaces did not count. */
  async nearMisses(): Promise<number> {
    if (this.loose || !this.keys.main.some(({ primitive }) => primitive === 'text')) return 0;
    await stage(
      this.connection,
      'missed',
      `FROM ${this.main.name} m ANTI JOIN ${this.lookup.name} l ON ${this.condition()}`,
    );
    const rest = `FROM missed m SEMI JOIN ${this.lookup.name} l ON ${this.condition(true)}`;
    return (await selectRows(this.connection, [numberColumn('count(*)')], rest))[0]![0] as number;
  }

  private get lookupKeys(): string {
    return comparedKeys(this.keys, this.loose).lookup.join(', ');
  }

  private condition(loose = this.loose): string {
    return matchCondition(comparedKeys(this.keys, loose));
  }
}
