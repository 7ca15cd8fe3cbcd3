import type { Connection } from '../../engine/connection.ts';
import {
  numberColumn,
  selectRows,
  storeTable,
  type Cells,
  type SqlColumn,
} from '../../engine/stored-table.ts';
import type { TableCell } from '../../values.ts';
import { comparedKeys } from '../../whole-table/join-keys.ts';
import type { JoinSide, KeyConversion, KeyCounts, KeyCure, ListedKey, SideCounts } from './key-facts.ts';
import type { KeyTables } from './key-table.ts';
import { otherSide, rowKeys, sides, type ColumnPair } from './row-keys.ts';

const KEYS_LISTED = 500;
const LINES_LISTED = 5;
const EXAMPLES = 1000;

type Matching = 'exact' | 'loose';

const textColumn = (sql: string): SqlColumn => ({ primitive: 'text', parts: [sql] });

/** The keys of both tables of a join in DuckDB, which counts any number of them in bounded memory. */
export class StoredKeys {
  readonly mainRows: number;
  private readonly connection: Connection;
  private readonly width: number;
  /** Without any, loose keys are the exact ones. */
  private readonly hasTexts: boolean;
  private readonly grouped = new Set<Matching>();

  private constructor(connection: Connection, width: number, mainRows: number, hasTexts: boolean) {
    this.mainRows = mainRows;
    this.connection = connection;
    this.width = width;
    this.hasTexts = hasTexts;
  }

  static async store(
    connection: Connection,
    tables: KeyTables,
    pairs: ColumnPair[],
    conversions: KeyConversion[],
  ): Promise<StoredKeys> {
    let mainRows = 0;
    async function* rows(): AsyncGenerator<Cells> {
      for (const side of sides) {
        const keysOf = rowKeys(pairs, side, conversions);
        for await (const batch of tables[side].read()) {
          const { lines } = batch;
          if (side === 'main') mainRows += lines.length;
          yield { rows: lines.length, columns: [lines, ...keysOf(batch)] };
        }
      }
    }
    const { name, columns } = await storeTable(
      connection,
      'k',
      ['decimal', ...pairs.map(() => 'text' as const)],
      rows(),
    );
    const [line, ...keys] = columns;
    const keyOf = (loose: boolean): string => {
      const values = comparedKeys({ main: keys, lookup: keys }, loose).main;
      const isWhole = values.map((value) => `${value} IS NOT NULL`).join(' AND ');
      return values.length > 1
        ? `CASE WHEN ${isWhole} THEN to_json([${values.join(', ')}])::VARCHAR END`
        : values[0]!;
    };
    const hasTexts = conversions.length > 0 || pairs.some(({ main }) => main.primitive === 'text');
    await connection.run(
      `CREATE TEMP VIEW keys AS SELECT n, n < ${mainRows} AS in_main, n >= ${mainRows} AS in_lookup,
        ${line!.parts[0]} AS line, ${keyOf(false)} AS exact, ${keyOf(hasTexts)} AS loose FROM ${name}`,
    );
    return new StoredKeys(connection, pairs.length, mainRows, hasTexts);
  }

  /** How many rows of the main table match exactly. */
  async matched(): Promise<number> {
    const [matched] = await this.numbers('exact', ['sum(main) FILTER (key IS NOT NULL AND lookup > 0)']);
    return matched!;
  }

  async counts(matching: Matching): Promise<KeyCounts> {
    const repeats = 'key IS NOT NULL AND lookup > 1';
    const [keys = 0, mainRows = 0, pairs = 0] = await this.numbers(matching, [
      `count(*) FILTER (${repeats})`,
      `sum(main) FILTER (${repeats})`,
      'sum(main * lookup) FILTER (key IS NOT NULL)',
    ]);
    const listed = keys > 0 ? await this.listed(matching, 'lookup', repeats) : [];
    return {
      main: await this.countsOf('main', matching),
      lookup: await this.countsOf('lookup', matching),
      repeated: { keys, mainRows, listed },
      pairs,
    };
  }

  /** A key that matches as it is, and not 0 if there is another. There must be one. */
  async exactMatch(): Promise<KeyCure['example']> {
    const rest = `FROM ${await this.groups('exact')} WHERE key IS NOT NULL AND main > 0 AND lookup > 0 ORDER BY trim(key, '0') = '', key LIMIT 1`;
    const values = this.valuesOf((await selectRows(this.connection, [textColumn('key')], rest))[0]![0]);
    return { main: values, lookup: values };
  }

  /** How many rows of the main table match only loosely, and some of their keys with one that each then matches. */
  async looseMatches(): Promise<{ rows: number; examples: KeyCure['example'][] }> {
    const missed = 'key IS NOT NULL AND lookup = 0';
    if (!this.hasTexts || (await this.numbers('exact', [`count(*) FILTER (${missed})`]))[0] === 0)
      return { rows: 0, examples: [] };
    const missedKeys = `SELECT key FROM ${await this.groups('exact')} WHERE ${missed}`;
    // Each with the place of the lookup's row. Texts in an aggregate could not go to disk.
    await this.connection.run(
      `CREATE TEMP TABLE near AS SELECT missed.exact, size, min(keys.n) AS place FROM (
        SELECT exact, loose, count(*) AS size FROM keys WHERE in_main AND exact IN (${missedKeys}) GROUP BY ALL
      ) missed JOIN (FROM keys WHERE in_lookup) keys USING (loose) GROUP BY ALL`,
    );
    const [[rows]] = (await selectRows(
      this.connection,
      [numberColumn('coalesce(sum(size), 0)')],
      'FROM near',
    )) as [[number]];
    const found = await selectRows(
      this.connection,
      [textColumn('near.exact'), textColumn('keys.exact')],
      `FROM (FROM near ORDER BY exact LIMIT ${EXAMPLES}) near JOIN keys ON n = place ORDER BY 1`,
    );
    return {
      rows,
      examples: found.map(([main, lookup]) => ({ main: this.valuesOf(main), lookup: this.valuesOf(lookup) })),
    };
  }

  private async countsOf(side: JoinSide, matching: Matching): Promise<SideCounts> {
    const alone = `key IS NOT NULL AND ${otherSide[side]} = 0`;
    const [rows = 0, matched = 0, empty = 0, keys = 0] = await this.numbers(matching, [
      `sum(${side})`,
      `sum(${side}) FILTER (key IS NOT NULL AND ${otherSide[side]} > 0)`,
      `sum(${side}) FILTER (key IS NULL)`,
      `count(*) FILTER (${alone})`,
    ]);
    const listed = keys > 0 ? await this.listed(matching, side, alone) : [];
    return {
      rows,
      matched,
      empty,
      unmatched: { keys, listed: listed.map((one) => ({ key: one.key, rows: one.rows, lines: one.lines })) },
    };
  }

  private async listed(
    matching: Matching,
    side: JoinSide,
    condition: string,
  ): Promise<(ListedKey & { isMatched: boolean })[]> {
    const order = `is_matched DESC, size DESC, key`;
    const found = await selectRows(
      this.connection,
      [
        textColumn('arg_min(exact, line)'),
        numberColumn('size'),
        textColumn(`array_to_string(min(line::BIGINT, ${LINES_LISTED}), ',')`),
        numberColumn('is_matched'),
      ],
      `FROM (
        SELECT key, ${side} AS size, ${otherSide[side]} > 0 AS is_matched FROM ${await this.groups(matching)}
        WHERE ${condition} ORDER BY ${order} LIMIT ${KEYS_LISTED}
      ) JOIN keys ON ${matching} = key AND in_${side} GROUP BY key, size, is_matched ORDER BY ${order}`,
    );
    return found.map(([key, rows, lines, isMatched]) => ({
      key: this.valuesOf(key),
      rows: rows as number,
      lines: (lines as string).split(',').map(Number),
      isMatched: isMatched === 1,
    }));
  }

  private valuesOf(key: TableCell): string[] {
    return this.width > 1 ? (JSON.parse(key as string) as string[]) : [key as string];
  }

  private async numbers(matching: Matching, totals: string[]): Promise<number[]> {
    const columns = totals.map((total) => numberColumn(`coalesce(${total}, 0)`));
    return (await selectRows(this.connection, columns, `FROM ${await this.groups(matching)}`))[0] as number[];
  }

  /** A table of each `key`, with the number of its rows in `main` and in `lookup`. */
  private async groups(wanted: Matching): Promise<string> {
    const matching = this.hasTexts ? wanted : 'exact';
    if (!this.grouped.has(matching))
      await this.connection.run(
        `CREATE TEMP TABLE ${matching}_groups AS SELECT ${matching} AS key,
          count(*) FILTER (in_main) AS main, count(*) FILTER (in_lookup) AS lookup FROM keys GROUP BY ${matching}`,
      );
    this.grouped.add(matching);
    return `${matching}_groups`;
  }
}
