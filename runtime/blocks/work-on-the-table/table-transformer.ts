import { columnEffects, type TransformerSettings } from '../../../language/blocks/column-effects.ts';
import type { BlockContext, BlockExecutor, Reason } from '../../executor.ts';
import { BatchFaults } from '../../table/batch-faults.ts';
import { NulledCells } from '../../table/nulled-cells.ts';
import { outputColumns, positionsOf } from '../../table/output-columns.ts';
import { brokenConstraint } from '../../table/value-types.ts';
import type { TableBatch, TableCell, TableValue } from '../../values.ts';

type Context = BlockContext<TransformerSettings>;

export default {
  run(table, context) {
    const { inputColumns, outputColumn } = context.properties;
    const columns = outputColumns(columnEffects.TableTransformer, table, context);
    const target = columns.findIndex(({ name }) => name === outputColumn);
    context.nameRejectedCells(table.columns.map(({ name }) => name));
    return {
      ...table,
      columns,
      batches: transformed(table, positionsOf(inputColumns, table), target, context),
    };
  },
} satisfies BlockExecutor<TableValue, TableValue, TransformerSettings>;

async function* transformed(
  table: TableValue,
  sources: number[],
  target: number,
  context: Context,
): AsyncGenerator<TableBatch> {
  const { nullable } = table;
  const compute = columnComputer(context.properties, nullable ? 'nullable' : 'strict');
  const nulled = new NulledCells();
  let kept = 0;
  let first: Reason | undefined;

  for await (const given of table.batches) {
    const { columns, lines, files } = given;
    const faults = new BatchFaults();
    const inputs = sources.map((source) => columns[source]!);
    const results = compute(inputs, lines.length, (row, reason) => {
      if (nullable) nulled.count(`${reason.message}, so it is NULL`, lines[row]!);
      else faults.add(row, { reason, cell: sources[0] });
    });
    const computed = { ...given, columns: columns.toSpliced(target, 1, results) };
    const batch = nullable
      ? nulled.checkRows(computed, nullable.constraints)
      : faults.removeFrom(computed, (row, { reason, cell }) => {
          first ??= reason;
          context.reject(
            reason,
            lines[row]!,
            columns.map((cells) => cells[row]),
            cell,
            files?.[row],
          );
        });
    kept += batch.lines.length;
    yield batch;
  }

  nulled.report(context);
  if (kept === 0 && first) {
    context.warn(
      `Every row was set aside: ${first.message}. Check ${context.properties.uses.name} and inputColumns.`,
      'uses',
      { kind: 'all-set-aside' },
    );
  }
}

type ColumnComputer = (
  inputs: TableCell[][],
  rows: number,
  onBad: (row: number, reason: Reason) => void,
) => TableCell[];

function columnComputer(
  { uses, outputColumn: column }: TransformerSettings,
  kind: 'strict' | 'nullable',
): ColumnComputer {
  const compute = uses.compile(kind);
  const { type } = uses.output;
  const passesNull = kind === 'strict' && !uses.handlesNull;
  const values: TableCell[] = [];
  const notComputable: Reason = {
    kind: 'not-computable',
    message: `${column} cannot be calculated`,
    column,
    definition: uses.name,
  };

  return (inputs, rows, onBad) => {
    const results = Array<TableCell>(rows);
    for (let row = 0; row < rows; row++) {
      let fedNull = false;
      for (let input = 0; input < inputs.length; input++) {
        const value = inputs[input]![row];
        values[input] = value;
        fedNull ||= value === null;
      }
      // The only NULLs of a strict table are those that `emptyValues` asked for.
      const result = passesNull && fedNull ? null : compute(values);

      if (result === null && (fedNull || !passesNull)) {
        results[row] = null;
      } else if (result !== null && result !== undefined) {
        const rule = brokenConstraint(type, result);
        results[row] = rule ? undefined : result;
        if (rule)
          onBad(row, {
            kind: 'constraint',
            message: `${column} breaks the rule ${rule.name}`,
            column,
            definition: rule.name,
          });
      } else {
        results[row] = undefined;
        onBad(row, notComputable);
      }
    }
    return results;
  };
}
