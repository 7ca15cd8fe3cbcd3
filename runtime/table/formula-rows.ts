import type { Formula } from '../../language/blocks/properties.ts';
import { causeOfFailure } from '../../language/evaluate/failure.ts';
import type { BlockContext, Reason } from '../executor.ts';
import type { TableBatch, TableCell, TableColumn, TableValue } from '../values.ts';
import { BatchFaults } from './batch-faults.ts';

/** Works a formula out for each row of a batch. A row for which it fails is noted in `faults`. */
export type ColumnOfFormula = (columns: TableCell[][], faults: BatchFaults) => TableCell[];

/** What the blocks with formulas share: counting the rows, and setting aside those for which one fails. */
export class FormulaRows {
  private readonly table: TableValue;
  private readonly context: BlockContext<unknown>;
  private rowsBefore = 0;
  private rowsInBatch = 0;

  constructor(table: TableValue, context: BlockContext<unknown>) {
    this.table = table;
    this.context = context;
    context.nameRejectedCells(table.columns.map(({ name }) => name));
  }

  /** `column` is the one that it calculates. Without one, it is a condition. */
  compile(formula: Formula, columns: readonly TableColumn[], column?: string): ColumnOfFormula {
    const compute = formula.compile(columns);
    const named = formula.columns;
    const cell = this.table.columns.findIndex(({ name }) => named.includes(name));
    const subject =
      column === undefined ? 'The condition cannot be worked out' : `${column} cannot be calculated`;
    return (cells, faults) => {
      const { rowsBefore, rowsInBatch } = this;
      const results = Array<TableCell>(rowsInBatch);
      for (let row = 0; row < rowsInBatch; row++) {
        const result = compute(cells, row, rowsBefore + row + 1);
        results[row] = result;
        if (result !== undefined) continue;
        const reason: Reason = { kind: 'not-computable', message: `${subject}: ${causeOfFailure()}`, column };
        faults.add(row, { reason, ...(cell >= 0 && { cell }) });
      }
      return results;
    };
  }

  /** The batches that `work` makes, less the rows that it has noted. */
  async *batches(
    property: string,
    work: (batch: TableBatch, faults: BatchFaults) => TableBatch,
  ): AsyncGenerator<TableBatch> {
    let first: Reason | undefined;
    let setAside = 0;
    for await (const batch of this.table.batches) {
      const { columns, lines, files } = batch;
      const faults = new BatchFaults();
      this.rowsInBatch = lines.length;
      yield faults.removeFrom(work(batch, faults), (row, { reason, cell }) => {
        first ??= reason;
        setAside++;
        const cells = columns.map((column) => column[row]);
        this.context.reject(reason, lines[row]!, cells, cell, files?.[row]);
      });
      this.rowsBefore += lines.length;
    }
    if (first && setAside === this.rowsBefore)
      this.context.warn(`Every row was set aside. ${first.message}.`, property, { kind: 'all-set-aside' });
  }
}
