import type { RowTransform, RowType } from '../../language/blocks/properties.ts';
import { primitives } from '../../language/types/primitives.ts';
import type { BlockContext, Reason } from '../executor.ts';
import type { SheetValue, TableBatch, TableCell, TableValue } from '../values.ts';
import { warnOfHeader } from './header-risks.ts';
import { quotedList } from './misfits.ts';
import { NulledCells } from './nulled-cells.ts';
import { splitOffHeader, type HeadedSheet } from './sheet-header.ts';

export interface NullableSettings {
  header: boolean;
  columns: RowType;
  parseWith: RowTransform;
}

type Context = BlockContext<NullableSettings>;

const allMissing: Reason = { kind: 'absent', message: 'Every cell is missing' };

/** A table whose rows a transform computes, and in which a bad cell is NULL. */
export async function nullableTable(sheet: SheetValue, context: Context): Promise<TableValue> {
  const { columns, constraints } = context.properties.columns;
  const headed = await splitOffHeader(sheet, columns.length, context);
  context.nameRejectedCells(Array.from(headed.header ?? [], (name) => name ?? ''));
  const { headerNames } = context.properties.parseWith;
  if (headed.header)
    warnOfHeader(
      headerNames,
      headed.header,
      { property: 'parseWith', ifAbsent: 'its cells count as missing' },
      context,
    );
  const unchecked = columns.filter(({ type }) => type.constraints.length > 0).map(({ name }) => name);
  if (unchecked.length > 0) {
    context.warn(
      `The rules of the types of ${quotedList(unchecked)} are not checked. Only those of the row type are.`,
      'columns',
    );
  }
  return { kind: 'table', columns, nullable: { constraints }, batches: computedBatches(headed, context) };
}

async function* computedBatches(
  { header, batches }: HeadedSheet,
  context: Context,
): AsyncGenerator<TableBatch> {
  const { columns: rowType, parseWith } = context.properties;
  const compute = parseWith.compile(header);

  const badCell = rowType.columns.map(
    ({ name, type }) => `${name} is not ${primitives[type.primitive].cellWords}, so it is NULL`,
  );
  const missingCell = rowType.columns.map(({ name }) => `${name} is missing, so it is NULL`);
  const nulled = new NulledCells();
  let [rowsIn, rowsOut] = [0, 0];

  for await (const { rows, lines } of batches) {
    const batch: TableBatch = { columns: rowType.columns.map((): TableCell[] => []), lines: [] };
    rows.forEach((row, index) => {
      if (!row) return;
      rowsIn++;
      const line = lines[index]!;
      const cells = compute(row);
      if (cells.every((cell) => cell === null)) return context.reject(allMissing, line, row);
      for (let column = 0; column < cells.length; column++) {
        const cell = cells[column];
        if (cell === null || cell === undefined)
          nulled.count((cell === null ? missingCell : badCell)[column]!, line);
        batch.columns[column]!.push(cell);
      }
      batch.lines.push(line);
    });
    rowsOut += batch.lines.length;
    yield nulled.checkRows(batch, rowType.constraints);
  }

  nulled.report(context);
  if (rowsIn === 0 || rowsOut > 0) return;
  const names = header
    ? `The header holds ${quotedList(header.map((name) => name ?? ''))}.`
    : 'There is no header.';
  context.warn(
    `Every row was set aside: ${parseWith.name} finds none of its columns. ${names}`,
    'parseWith',
    { kind: 'all-set-aside' },
  );
}
