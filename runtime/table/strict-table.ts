import { memoize } from '../../language/memoize.ts';
import { familyOf, primitives } from '../../language/types/primitives.ts';
import type { BlockContext } from '../executor.ts';
import type {
  SheetBatch,
  SheetRow,
  SheetValue,
  TableBatch,
  TableCell,
  TableColumn,
  TableValue,
} from '../values.ts';
import { badDates, type BadDate } from './bad-dates.ts';
import { BatchFaults, type Fault } from './batch-faults.ts';
import { warnOfHeader } from './header-risks.ts';
import { cureFor, quotedList, whyNotInHeader } from './misfits.ts';
import { cellReader } from './read-cell.ts';
import { splitOffHeader, type HeadedSheet } from './sheet-header.ts';
import { brokenConstraint } from './value-types.ts';

export interface StrictSettings {
  header: boolean;
  columns: TableColumn[];
  emptyValues: string[];
  groupSeparator: string;
  dateFormats: string[];
}

type Context = BlockContext<StrictSettings>;

/** A declared column, and where it stands in the sheet. */
interface FoundColumn extends TableColumn {
  position: number;
}

const blank: Fault = { reason: { kind: 'blank', message: 'The row is blank' } };

/** A table in which a row with a bad cell is set aside. */
export async function strictTable(sheet: SheetValue, context: Context): Promise<TableValue> {
  const declared = context.properties.columns;
  if (declared.length === 0) throw context.error('No column is declared.', 'columns');
  const headed = await splitOffHeader(sheet, declared.length, context);
  const { header } = headed;
  const found = header
    ? findInHeader(header, context)
    : declared.map((column, position) => ({ ...column, position }));
  context.nameRejectedCells(
    header ? Array.from(header, (name) => name ?? '') : declared.map(({ name }) => name),
  );
  return {
    kind: 'table',
    columns: found.map(({ name, type }) => ({ name, type })),
    batches: typedBatches(headed, found, context),
  };
}

function findInHeader(header: SheetRow, context: Context): FoundColumn[] {
  const columns = context.properties.columns.map((column) => ({
    ...column,
    position: header.indexOf(column.name),
  }));
  const absent = columns.filter(({ position }) => position < 0).map(({ name }) => name);
  if (absent.length === columns.length) {
    throw context.error(
      `The file has no column ${quotedList(absent)}.${whyNotInHeader(absent[0]!, header)}`,
      'columns',
    );
  }
  const names = columns.map(({ name }) => name);
  warnOfHeader(names, header, { property: 'columns', ifAbsent: 'it is left out' }, context);
  return columns.filter(({ position }) => position >= 0);
}

async function* typedBatches(
  { header, batches }: HeadedSheet,
  columns: FoundColumn[],
  context: Context,
): AsyncGenerator<TableBatch> {
  const readers = columns.map((column) => columnReader(column, context));
  const skipsEmptyRows = context.properties.emptyValues.includes('');
  let width = header?.length ?? Infinity;
  let kept = 0;
  let first: { fault: Fault; line: number; value: string | undefined } | undefined;

  for await (const batch of batches) {
    const { rows, lines } = batch;
    const faults = new BatchFaults();
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      if (!row) faults.add(index);
      else if (row.length === 0 || (skipsEmptyRows && isEmpty(row, columns))) faults.add(index, blank);
      else if (row.length > width && row.slice(width).some((cell) => cell?.trim())) {
        context.warn(
          `Line ${lines[index]} has ${row.length} cells, but the header only ${width}; the rest is ignored. If a cell holds the delimiter, check enclosing.`,
        );
        width = Infinity;
      }
    }
    const typed = { columns: readers.map((read) => read(batch, faults)), lines };
    const good = faults.removeFrom(typed, (index, fault) => {
      const row = rows[index]!;
      if (fault !== blank) first ??= { fault, line: lines[index]!, value: row[fault.cell!] };
      context.reject(fault.reason, lines[index]!, row, fault.cell);
    });
    kept += good.lines.length;
    yield good;
  }

  if (kept > 0 || !first) return;
  const shown = first.value === undefined ? '' : ` (${quotedList([first.value])})`;
  context.warn(
    `Every row was set aside. In line ${first.line}, ${first.fault.reason.message}${shown}.${cureFor(first.fault, first.value)}`,
    'columns',
    { kind: 'all-set-aside' },
  );
}

function isEmpty(row: SheetRow, columns: FoundColumn[]): boolean {
  return columns.every(
    ({ position, type }) => !(type.primitive === 'text' ? row[position] : row[position]?.trim()),
  );
}

/** Reads one column of a batch. A column at a time keeps each loop to one type, which makes it fast. */
function columnReader(
  column: FoundColumn,
  context: Context,
): (batch: SheetBatch, faults: BatchFaults) => TableCell[] {
  const { name, type, position } = column;
  const { emptyValues, dateFormats } = context.properties;
  const isText = type.primitive === 'text';
  const read = cellReader(type.primitive, context.properties);
  const nulls = isText || emptyValues.length === 0 ? undefined : new Set(emptyValues);
  const absentIsNull = emptyValues.includes('');
  const constrained = type.constraints.length > 0;
  let mayRound = type.primitive === 'integer';

  const faultOf = (kind: Fault['reason']['kind'], what: string, definition?: string): Fault => ({
    reason: { kind, message: `${name} ${what}`, column: name, ...(definition && { definition }) },
    cell: position,
  });
  const absent = faultOf('absent', 'is missing: the row is too short');
  const unparsable = faultOf('unparsable', `is not ${primitives[type.primitive].cellWords}`);
  const whyNoDate = familyOf(type.primitive) === 'date' && badDates(type.primitive, dateFormats);
  const faultOfDate = memoize(({ what, cure }: BadDate): Fault => ({ ...faultOf('unparsable', what), cure }));
  const whyUnread = (text: string): Fault => {
    const badDate = whyNoDate && whyNoDate(text);
    return badDate ? faultOfDate(badDate) : unparsable;
  };
  const broken = new Map(
    type.constraints.map((rule) => [rule, faultOf('constraint', `breaks the rule ${rule.name}`, rule.name)]),
  );

  return ({ rows, lines }, faults) => {
    const cells = Array<TableCell>(rows.length);
    for (let index = 0; index < rows.length; index++) {
      const text = rows[index]?.[position];
      if (text === undefined || nulls?.has(text.trim())) {
        cells[index] = null;
        if (text === undefined && !absentIsNull) faults.add(index, absent);
        continue;
      }
      const cell = isText ? text : read(text);
      cells[index] = cell;
      if (cell === undefined) faults.add(index, whyUnread(text));
      else if (constrained) {
        const rule = brokenConstraint(type, cell);
        if (rule) faults.add(index, broken.get(rule));
      }
      if (mayRound && text.length > 18 && typeof cell === 'number' && !Number.isSafeInteger(cell)) {
        context.warn(
          `In line ${lines[index]}, ${name} has too many digits and is rounded. Declare it as text to keep them.`,
          'columns',
        );
        mayRound = false;
      }
    }
    return cells;
  };
}
