import { cellReader } from '../table/read-cell.ts';
import { findingsOf } from './findings.ts';
import type { Choices, ReadCell, Reading } from './reading.ts';
import type { Survey } from './survey.ts';
import { planTable, type PlannedColumn, type TablePlan } from './table-plan.ts';

const SHOWN_CELLS = 3000;
const SHOWN_LENGTH = 200;

export function readingOf(survey: Survey, choices: Choices): Reading {
  const { name, entries, entry, workbook, csv, header, top, body, complete } = survey;
  const plan = planTable(survey, choices, csv?.dialect.delimiter);
  // An empty column without a name is only a separator too many.
  const columns = plan.columns.filter(
    ({ keep, made, tally }) => keep || made !== 'unnamed' || tally.filled > 0,
  );
  const showers = columns.map((column) => cellShower(column, plan));
  return {
    name,
    entries,
    entry,
    ...workbook,
    encoding: csv?.dialect.encoding,
    delimiter: csv?.dialect.delimiter,
    enclosing: csv?.dialect.enclosing,
    header,
    top: top.map((row) =>
      row
        .filter((cell) => cell.trim())
        .slice(0, 6)
        .join(', ')
        .slice(0, 40),
    ),
    columns: columns.map(({ index, name, keep, type }) => ({ index, name, keep, type })),
    rows: body.sample
      .slice(0, Math.max(8, SHOWN_CELLS / columns.length))
      .map((row) => columns.map(({ index }, at) => showers[at]!(row[index]))),
    rowCount: body.count,
    complete,
    findings: findingsOf(survey, plan, choices),
  };
}

/** Shows each cell as a run will read it. */
function cellShower({ type }: PlannedColumn, plan: TablePlan): (cell: string | undefined) => ReadCell {
  const read = cellReader(type, plan);
  return (cell) => {
    if (cell === undefined) return { text: '', state: plan.emptyValues.includes('') ? 'empty' : 'bad' };
    const text = cell.slice(0, SHOWN_LENGTH);
    if (type === 'text') return { text: plan.trims ? text.trim() : text };
    if (plan.emptyValues.includes(cell.trim())) return { text: text.trim(), state: 'empty' };
    const value = read(cell);
    return value === undefined ? { text: text.trim(), state: 'bad' } : { text: String(value) };
  };
}
