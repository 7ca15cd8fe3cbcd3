// DuckDB brings the rows of each group together, in their order, and our own folds work out the summaries. So those
// mean one thing everywhere, and a median or a list of millions of groups needs no more memory than a sum.
import type { Summary, SummaryPart } from '../../language/blocks/properties.ts';
import { causeOfFailure } from '../../language/evaluate/failure.ts';
import { isEmptyCell } from '../../language/evaluate/values.ts';
import type { Primitive } from '../../language/types/primitives.ts';
import type { Connection } from '../engine/connection.ts';
import { storeTable, type StoredTable } from '../engine/stored-table.ts';
import type { EngineContext, Reason } from '../executor.ts';
import type { Fault } from '../table/batch-faults.ts';
import { FormulaRows } from '../table/formula-rows.ts';
import { cellsOf } from '../table/map-batches.ts';
import { positionsOf, primitivesAt } from '../table/output-columns.ts';
import type { TableBatch, TableCell, TableValue } from '../values.ts';
import { Origins } from './origins.ts';
import { rowsInGroups } from './rows-in-groups.ts';

export interface Grouping {
  by: string[];
  /** By the names that messages call them. */
  totals: Map<string, Summary>;
  /** The property that holds them. */
  property: string;
  /** For a pivot, which has all totals once for each value of a column. */
  slots?: Slots;
}

export interface Slots {
  position: number;
  /** How many there are so far. */
  readonly count: number;
  /** Why a row with this cell is set aside, if it is. */
  faultOf(cell: TableCell): Fault | undefined;
  slotOf(cell: TableCell): number;
}

interface Group {
  keys: TableCell[];
  origin: number;
  /** For each slot that has rows, what each part gives. */
  results: (TableCell[] | undefined)[];
}

const cellsPerBatch = 50_000;

export class GroupedRows {
  private readonly table: TableValue;
  private readonly context: EngineContext<unknown>;
  private readonly grouping: Grouping;
  private readonly keys: number[];
  private readonly totals: {
    name: string;
    from: number;
    to: number;
    combine(results: TableCell[]): TableCell;
  }[] = [];
  private readonly parts: (SummaryPart & { total: string })[] = [];
  private readonly origins = new Origins();
  private readonly connection: Connection;
  private stored: StoredTable | undefined;

  constructor(table: TableValue, context: EngineContext<unknown>, grouping: Grouping) {
    this.table = table;
    this.context = context;
    this.grouping = grouping;
    this.keys = positionsOf(grouping.by, table);
    this.connection = context.connect();
    for (const [name, summary] of grouping.totals) {
      const compiled = summary.compile(table.columns);
      const from = this.parts.length;
      this.parts.push(...compiled.parts.map((part) => ({ ...part, total: name })));
      this.totals.push({
        name,
        from,
        to: this.parts.length,
        combine: (results) => compiled.combine(results),
      });
    }
  }

  /** Reads the whole table, and stores it as `rowsInGroups` takes it. */
  async read(): Promise<void> {
    const { table, keys } = this;
    const { slots, property } = this.grouping;
    const rows = new FormulaRows(table, this.context);
    const operands = this.parts.flatMap(({ operand, total }) =>
      operand
        ? { type: operand.typeIn(table.columns)!, compute: rows.compile(operand, table.columns, total) }
        : [],
    );
    const batches = rows.batches(property, (batch, faults) => {
      const named = slots ? batch.columns[slots.position]! : batch.lines;
      for (let row = 0; slots && row < named.length; row++) {
        const fault = slots.faultOf(named[row]);
        if (fault) faults.add(row, fault);
      }
      const values = operands.map(({ compute }) => compute(batch.columns, faults));
      return { ...batch, columns: [named, ...keys.map((position) => batch.columns[position]!), ...values] };
    });
    const types: Primitive[] = [
      'decimal',
      'decimal',
      ...primitivesAt(keys, table),
      ...operands.map(({ type }) => type),
    ];
    const cells = cellsOf({ batches }, (batch) => [
      this.origins.of(batch),
      batch.columns[0]!.map((cell) => slots?.slotOf(cell) ?? 0),
      ...batch.columns.slice(1),
    ]);
    this.stored = await storeTable(this.connection, 't', types, cells);
  }

  /** A row for each group: its keys, then all totals for each slot. */
  async *batches(): AsyncGenerator<TableBatch> {
    using _ = this.connection;
    if (!this.stored) await this.read();
    if (this.stored!.rows === 0 && this.keys.length === 0) {
      yield this.batchOf([{ keys: [], origin: 1, results: [this.emptyResults()] }]);
      return;
    }
    const width = this.keys.length + this.totals.length * (this.grouping.slots?.count ?? 1);
    for await (const groups of this.groups(Math.ceil(cellsPerBatch / (width + 1))))
      yield this.batchOf(groups);
  }

  private async *groups(perBatch: number): AsyncGenerator<Group[]> {
    const { parts } = this;
    const keyCount = this.keys.length;
    let groups: Group[] = [];
    let group: Group | undefined;
    let folds = parts.map((part) => part.start());
    let [first, slot] = [-1, -1];
    const finishSlot = (): void => {
      if (!group) return;
      group.results[slot] = folds.map((fold, part) => this.checked(fold.result(), part, group!));
      folds = parts.map((part) => part.start());
    };
    const distinct = parts.filter(({ operand }) => operand).map((part) => part.distinct);
    const layout = { keys: keyCount, distinct, hasSlots: this.grouping.slots !== undefined };
    for await (const { rows, columns } of rowsInGroups(this.connection, this.stored!, layout)) {
      const [firsts, slots, origins] = columns as [number[], number[], (number | null)[]];
      const keys = columns.slice(3, 3 + keyCount);
      let operand = 3 + keyCount;
      const values = parts.map((part) => part.operand && columns[operand++]);
      for (let row = 0; row < rows; row++) {
        if (firsts[row] !== first || slots[row] !== slot) finishSlot();
        if (firsts[row] !== first) {
          if (group && groups.push(group) >= perBatch) {
            yield groups;
            groups = [];
          }
          group = { keys: [], origin: 0, results: [] };
        }
        [first, slot] = [firsts[row]!, slots[row]!];
        if (origins[row] !== null) {
          group!.origin = origins[row]!;
          group!.keys = keys.map((cells) => cells[row]);
        }
        for (let part = 0; part < folds.length; part++) {
          const value = values[part] ? values[part]![row] : true;
          if (!isEmptyCell(value)) folds[part]!.add(value!);
        }
      }
    }
    finishSlot();
    if (group) yield [...groups, group];
  }

  private emptyResults(): TableCell[] {
    return this.parts.map((part) => part.start().result());
  }

  private checked(result: TableCell, part: number, { keys }: Group): TableCell {
    if (result !== undefined) return result;
    const where = keys.length > 0 ? ` for ${keys.map((key) => `"${key ?? ''}"`).join(', ')}` : '';
    const message = `${this.parts[part]!.total} cannot be calculated${where}: ${causeOfFailure()}.`;
    throw this.context.error(message, this.grouping.property);
  }

  /** A group whose total fails, as by a division by zero, is set aside. */
  private batchOf(groups: Group[]): TableBatch {
    const { totals, keys } = this;
    const slots = this.grouping.slots?.count ?? 1;
    const columns = Array.from({ length: keys.length + slots * totals.length }, (): TableCell[] => []);
    const empty = this.emptyResults();
    const ofNoRows = totals.map((total) => total.combine(empty.slice(total.from, total.to)) ?? null);
    const origins: number[] = [];
    for (const group of groups) {
      const cells = [...group.keys];
      let failed: Reason | undefined;
      for (let slot = 0; slot < slots; slot++)
        for (const [index, total] of totals.entries()) {
          const results = group.results[slot];
          const cell = results ? total.combine(results.slice(total.from, total.to)) : ofNoRows[index];
          cells.push(cell);
          if (cell === undefined)
            failed ??= {
              kind: 'not-computable',
              message: `${total.name} cannot be calculated: ${causeOfFailure()}`,
            };
        }
      if (failed) this.setAside(group, failed);
      else {
        origins.push(group.origin);
        for (let column = 0; column < columns.length; column++) columns[column]!.push(cells[column]);
      }
    }
    return { columns, ...this.origins.unpack(origins) };
  }

  private setAside(group: Group, reason: Reason): void {
    const cells = this.table.columns.map((_, position) => group.keys[this.keys.indexOf(position)]);
    const { lines, files } = this.origins.unpack([group.origin]);
    this.context.reject(reason, lines[0]!, cells, this.keys[0], files?.[0]);
  }
}
