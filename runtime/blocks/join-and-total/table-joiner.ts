import { columnEffects } from '../../../language/blocks/column-effects.ts';
import { addedColumns, type JoinerSettings } from '../../../language/blocks/whole-table-effects.ts';
import { isEmptyCell } from '../../../language/evaluate/values.ts';
import type { Cells } from '../../engine/stored-table.ts';
import type { BlockInput, EngineContext, EngineExecutor, Reason } from '../../executor.ts';
import { cellsOf, filesOf, reshaped, rowsAt, widened } from '../../table/map-batches.ts';
import { outputColumns, primitivesAt } from '../../table/output-columns.ts';
import type { TableBatch, TableCell, TableColumn, TableValue } from '../../values.ts';
import { carriedColumns, type Bundle } from '../../whole-table/bundles.ts';
import { Answer, HeldRows } from '../../whole-table/held-rows.ts';
import { keyCellsOf, keyPairsOf, type KeyPair } from '../../whole-table/join-keys.ts';
import { severalMessage, unmatchedMessage } from '../../whole-table/join-messages.ts';
import { Origins } from '../../whole-table/origins.ts';
import { StoredJoin } from '../../whole-table/stored-join.ts';

/** A row may have any number of matches, so a batch is cut where it reaches this many. */
const batchRows = 4096;
const linesShown = 5;

export default {
  run(table, context) {
    const columns = outputColumns(columnEffects.TableJoiner, table, context);
    return reshaped(table, columns, new Join(context, columns).batches());
  },
} satisfies EngineExecutor<JoinerSettings>;

class Join {
  private readonly context: EngineContext<JoinerSettings>;
  private readonly columns: TableColumn[];
  private readonly main: BlockInput<TableValue>;
  private readonly lookup: BlockInput<TableValue>;
  private readonly pairs: KeyPair[];
  /** Positions in the lookup. */
  private readonly added: number[];
  private readonly bundle: Bundle;
  private readonly origins = new Origins();
  private readonly noMatch: Reason;
  private unmatched = 0;
  private example: TableCell[] | undefined;

  constructor(context: EngineContext<JoinerSettings>, columns: TableColumn[]) {
    const { properties, inputs } = context;
    this.context = context;
    this.columns = columns;
    [this.main, this.lookup] = inputs as [BlockInput<TableValue>, BlockInput<TableValue>];
    const [main, lookup] = [this.main.value.columns, this.lookup.value.columns];
    this.pairs = keyPairsOf(properties.match, { main, lookup });
    this.added = addedColumns(lookup, properties).map((column) => lookup.indexOf(column));
    this.bundle = carriedColumns(primitivesAt(this.added, this.lookup.value), context);
    const keys = [...properties.match.keys()];
    const message = `${keys.join(' with ')} has no match in ${this.lookup.block}`;
    this.noMatch = { kind: 'unmatched', message, column: keys[0] };
    context.nameRejectedCells(main.map(({ name }) => name));
  }

  async *batches(): AsyncGenerator<TableBatch> {
    const { context, pairs, lookup } = this;
    const { keep, several, loose } = context.properties;
    const held = new HeldRows(this.main.value, context);
    using connection = context.connect();
    const rows = {
      main: held.keys((batch) => keyCellsOf(batch, pairs, 'main')),
      lookup: cellsOf(lookup.value, (batch) => [
        ...keyCellsOf(batch, pairs, 'lookup'),
        this.origins.of(batch),
        ...this.bundle.pack(this.added.map((position) => batch.columns[position]!)),
      ]),
    };
    const keys = pairs.map(({ type }) => type);
    const join = await StoredJoin.of(connection, rows, { keys, added: this.bundle.primitives, loose });

    const repeated = keep !== 'unmatched' && several === 'fail' && (await join.firstWithSeveral(linesShown));
    if (repeated) {
      const places = this.origins.unpack(repeated.origins, lookup.file);
      throw context.error(severalMessage(lookup.block, repeated, places), 'several');
    }
    const found =
      keep === 'unmatched' ? join.matchedPlaces() : join.matches(several === 'first' ? 'first' : 'all');
    const matches = new Answer(this.bundle.unpack(found, 1));
    for await (const [batch, start] of held.release()) yield* this.joined(batch, start, matches);
    if (keep === 'both')
      for await (const cells of this.bundle.unpack(join.unmatchedOfLookup(), pairs.length + 1))
        yield this.ofLookupAlone(cells);

    if (this.unmatched === 0) return;
    const misses = {
      rows: this.unmatched,
      of: join.mainRows,
      example: this.example,
      near: await join.nearMisses(),
    };
    const warning = unmatchedMessage(lookup.block, keep, misses);
    if (warning) context.warn(warning, 'match');
  }

  private async *joined(batch: TableBatch, start: number, matches: Answer): AsyncGenerator<TableBatch> {
    const { keep } = this.context.properties;
    let positions: number[] = [];
    let added = this.added.map((): TableCell[] => []);
    for (let row = 0; row < batch.lines.length; row++) {
      let hasMatch = false;
      for (;;) {
        if (matches.needsFetch) await matches.fetch();
        if (!matches.isAt(start + row)) break;
        hasMatch = true;
        if (keep === 'unmatched') this.context.leaveOut(1);
        else positions.push(row);
        for (let column = 0; column < added.length; column++)
          added[column]!.push(matches.columns[column + 1]![matches.row]);
        matches.row++;
        if (positions.length < batchRows) continue;
        yield this.ofMainRows(rowsAt(batch, positions), added);
        [positions, added] = [[], added.map(() => [])];
      }
      if (hasMatch) continue;
      this.noteUnmatched(batch, row);
      if (keep === 'matched') continue;
      positions.push(row);
      for (const cells of added) cells.push(null);
    }
    yield this.ofMainRows(rowsAt(batch, positions), added);
  }

  private noteUnmatched({ columns, lines, files }: TableBatch, row: number): void {
    this.unmatched++;
    if (!this.example) {
      const key = this.pairs.map(({ main }) => columns[main.position]![row]);
      if (!key.some(isEmptyCell)) this.example = key;
    }
    if (this.context.properties.keep !== 'matched') return;
    const cells = columns.map((column) => column[row]);
    const file = files ? files[row] : this.main.file;
    this.context.reject(this.noMatch, lines[row]!, cells, this.pairs[0]!.main.position, file);
  }

  private ofMainRows(batch: TableBatch, added: TableCell[][]): TableBatch {
    const kept = this.main.value.columns.map(({ type }, position) =>
      widened(batch.columns[position]!, type.primitive, this.columns[position]!.type.primitive),
    );
    return { columns: [...kept, ...added], lines: batch.lines, files: filesOf(batch, this.main.file) };
  }

  private ofLookupAlone({ rows, columns }: Cells): TableBatch {
    const { pairs } = this;
    const nulls = Array<TableCell>(rows).fill(null);
    const kept = this.main.value.columns.map(
      (_, position) => columns[pairs.findIndex(({ main }) => main.position === position)] ?? nulls,
    );
    return {
      columns: [...kept, ...columns.slice(pairs.length + 1)],
      ...this.origins.unpack(columns[pairs.length]!, this.lookup.file ?? null),
    };
  }
}
