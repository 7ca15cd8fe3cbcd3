import type { BlockContext } from '../executor.ts';
import type { RowConstraint, TableBatch, TableCell } from '../values.ts';

/** In a nullable table bad values stay as NULL. This counts them, so that none goes unmentioned. */
export class NulledCells {
  private readonly counts = new Map<string, { rows: number; firstLine: number }>();
  private rowsChecked = 0;
  private rowsNulled = 0;

  /** `what` completes "In 3 rows …". */
  count(what: string, line: number): void {
    const counted = this.counts.get(what);
    if (counted) counted.rows++;
    else this.counts.set(what, { rows: 1, firstLine: line });
  }

  /** Makes every cell of a row `invalid` if the row breaks a constraint. The given batch is not changed. */
  checkRows(batch: TableBatch, constraints: RowConstraint[]): TableBatch {
    if (constraints.length === 0) return batch;
    const { columns, lines } = batch;
    const row: TableCell[] = [];
    this.rowsChecked += lines.length;
    let changed: TableCell[][] | undefined;
    for (let index = 0; index < lines.length; index++) {
      for (let column = 0; column < columns.length; column++) row[column] = columns[column]![index];
      const broken = constraints.find((constraint) => !constraint.holds(row));
      if (!broken) continue;
      this.rowsNulled++;
      this.count(`the rule ${broken.name} does not hold, so all cells are NULL`, lines[index]!);
      changed ??= columns.map((cells) => cells.slice());
      for (const cells of changed) cells[index] = undefined;
    }
    return { ...batch, columns: changed ?? columns };
  }

  report(context: BlockContext<unknown>): void {
    const counts = [...this.counts].sort(
      ([a, first], [b, second]) => first.firstLine - second.firstLine || a.localeCompare(b),
    );
    for (const [what, { rows, firstLine }] of counts) {
      const where =
        rows === 1 ? `line ${firstLine}` : `${rows.toLocaleString('en')} rows, first in line ${firstLine}`;
      context.warn(`In ${where}, ${what}.`);
    }
    if (this.rowsNulled > 0 && this.rowsNulled === this.rowsChecked)
      context.warn('Every row breaks a rule, so the table holds nothing but NULL.', undefined, {
        kind: 'all-set-aside',
      });
  }
}
