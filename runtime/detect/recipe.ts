import { columnLetters } from '../../language/model/column-letters.ts';
import type { Value } from '../../language/value.ts';
import { cellReader } from '../table/read-cell.ts';
import type { NumberedRow } from './body.ts';
import type { Choices } from './reading.ts';
import type { Survey } from './survey.ts';
import { headerRows, paddedColumns, planTable, type PlannedColumn, type TablePlan } from './table-plan.ts';

export interface RecipeStep {
  name: string;
  type: string;
  note?: string;
  properties: Record<string, Value>;
}

/** The blocks from a file to its table. The last step is the TableInterpreter. */
export interface Recipe {
  steps: RecipeStep[];
  /** The texts that the value type `NOT_A_NOTE` refuses. If there are none, no column has that type. */
  noteTexts: string[];
  /** The columns whose spaces are to be removed. */
  trimmed: string[];
}

export const NOT_A_NOTE = 'NotANote';
/** More new names than these would make a CellWriter say the whole column list twice. */
const MAX_WRITTEN_NAMES = 4;

export function recipeOf(survey: Survey, choices: Choices): Recipe {
  const plan = planTable(survey, choices, survey.csv?.dialect.delimiter);
  const kept = plan.columns.filter(({ keep }) => keep);
  if (kept.length === 0) throw new Error('Keep at least one column.');
  const notes = withoutNotes(survey, plan, choices);
  const shape = tableShape(survey, kept);
  const table: RecipeStep = {
    name: 'Table',
    type: 'TableInterpreter',
    note: notes.note,
    properties: {
      header: shape.header,
      columns: kept.map((column) => ({
        column: column.name,
        type: column === notes.column ? NOT_A_NOTE : column.type,
      })),
      ...(plan.emptyValues.length > 0 && { emptyValues: plan.emptyValues }),
      ...(plan.groupSeparator && { groupSeparator: plan.groupSeparator }),
    },
  };
  return {
    steps: [...openingSteps(survey), ...notes.steps, ...shape.steps, table],
    noteTexts: notes.texts ?? [],
    trimmed: plan.trims ? paddedColumns(kept).map(({ name }) => name) : [],
  };
}

function openingSteps({ wrappings, workbook, csv, body, top }: Survey): RecipeStep[] {
  const steps = wrappings.flatMap(({ archiveType, path }): RecipeStep[] => [
    { name: 'Unpack', type: 'ArchiveInterpreter', properties: { archiveType } },
    { name: 'PickFile', type: 'FilePicker', properties: { path } },
  ]);
  if (workbook) {
    return [
      ...steps,
      { name: 'Excel', type: 'XLSXInterpreter', properties: {} },
      { name: 'PickSheet', type: 'SheetPicker', properties: { sheetName: workbook.sheet } },
    ];
  }
  const { delimiter, enclosing, enclosingEscape, strayQuotes, skipLines, encoding: label } = csv!.dialect;
  // Jayvee 0.6.4 reads a doubled quote only if it is told to, and knows these encodings by other names.
  const hasQuotes =
    body.tallies.some(({ hasQuote }) => hasQuote) || top.flat().some((cell) => cell.includes('"'));
  const escape = enclosingEscape || (hasQuotes ? enclosing : '');
  const oldLabel = { 'utf-16le': 'utf-16', 'iso-8859-2': 'latin2', ibm866: 'ibm866' }[label];
  const decoding: RecipeStep['properties'] = label === 'utf-8' ? {} : { encoding: oldLabel ?? label };
  const splitting = {
    ...(delimiter !== ',' && { delimiter }),
    ...(enclosing && { enclosing }),
    ...(escape && { enclosingEscape: escape }),
    ...(strayQuotes && { strayQuotes }),
  };
  if (skipLines === 0 && !oldLabel && !strayQuotes) {
    return [...steps, { name: 'Csv', type: 'CSVFileInterpreter', properties: { ...splitting, ...decoding } }];
  }
  steps.push({ name: 'Lines', type: 'TextFileInterpreter', properties: decoding });
  if (skipLines > 0)
    steps.push({ name: 'SkipLines', type: 'TextRangeSelector', properties: { lineFrom: skipLines + 1 } });
  return [...steps, { name: 'Csv', type: 'CSVInterpreter', properties: splitting }];
}

/** Cuts away what stands above the table, and gives the columns their names. */
function tableShape(survey: Survey, kept: PlannedColumn[]): { steps: RecipeStep[]; header: boolean } {
  const { header: place, body } = survey;
  const written = headerRows(survey).at(-1) ?? [];
  const renamed = kept.filter(({ index, name }) => written.indexOf(name) !== index).map(({ index }) => index);
  const [first = 0, last = -1] = [renamed[0], renamed.at(-1)];
  const dataIsWideEnough = body.longest > kept.at(-1)!.index;
  const header =
    place.rows > 0 && ((place.rows === 1 && last - first < MAX_WRITTEN_NAMES) || !dataIsWideEnough);
  const top = place.row + place.rows - (header ? 1 : 0);
  const left = header ? 0 : kept[0]!.index;

  const steps: RecipeStep[] = [];
  if (top > 1 || left > 0) {
    const why = place.rows > 1 ? `has ${place.rows} rows` : 'has names that are missing, repeated or padded';
    steps.push({
      name: header || place.rows === 0 ? 'SkipTitle' : 'SkipHeader',
      type: 'CellRangeSelector',
      note:
        header || place.rows === 0
          ? undefined
          : `The header ${why}, so the table names its columns by their order.`,
      properties: { select: { cells: `range ${columnLetters(left + 1)}${top}:**` } },
    });
  }
  const between = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const keptAt = new Map(kept.map((column) => [column.index, column]));
  if (header && renamed.length > 0) {
    const [from, to] = [`${columnLetters(first + 1)}1`, `${columnLetters(last + 1)}1`];
    steps.push({
      name: 'NameColumns',
      type: 'CellWriter',
      properties: {
        at: { cells: first === last ? `cell ${from}` : `range ${from}:${to}` },
        write: between(first, last).map((index) => keptAt.get(index)?.name ?? ''),
      },
    });
    // A column that is left out must not answer to the new name of a later one.
    const clashes = kept.some(
      ({ index, name }) => written.indexOf(name) >= 0 && written.indexOf(name) < first && index >= first,
    );
    if (clashes) {
      steps.at(-1)!.properties = {
        at: { cells: `range A1:${to}` },
        write: between(0, last).map((index) => keptAt.get(index)?.name ?? ''),
      };
    }
  }
  const leftOut = header ? [] : between(left, kept.at(-1)!.index).filter((index) => !keptAt.has(index));
  if (leftOut.length > 0) {
    const columns = leftOut.map((index) => ({ cells: `column ${columnLetters(index - left + 1)}` }));
    steps.push({ name: 'DeleteColumns', type: 'ColumnDeleter', properties: { delete: columns } });
  }
  return { steps, header };
}

/**
 * Leaves notes out by what they are, or as the last row, wherever that can be done. A row's number would
 * silently cut data out of next month's longer file.
 */
function withoutNotes(
  { body }: Survey,
  plan: TablePlan,
  { answers }: Choices,
): { steps: RecipeStep[]; note?: string; column?: PlannedColumn; texts?: string[] } {
  const notes = [
    ...(answers?.notes === 'keep' ? [] : body.notes),
    ...(answers?.total === 'leave' && body.total ? [body.total] : []),
  ];
  const deleting = (rows: (number | '*')[], note?: string): { steps: RecipeStep[] } => ({
    steps: [
      {
        name: 'SkipNotes',
        type: 'RowDeleter',
        note,
        properties: { delete: rows.map((row) => ({ cells: `row ${row}` })) },
      },
    ],
  });
  if (notes.length === 0) return { steps: [] };
  if (notes.length === 1 && notes[0]!.row === body.lastRow)
    return deleting(['*'], 'The last row is not data.');

  const kept = plan.columns.filter(({ keep }) => keep);
  const note =
    notes.length === 1
      ? 'One row is a note, and is set aside here.'
      : `${notes.length} rows are notes, and are set aside here.`;
  const fitting = notes.filter((row) => fitsTable(row, kept, plan));
  if (fitting.length === 0) return { steps: [], note };
  const isWritable = (text = ''): boolean =>
    text.trim() !== '' && !(text.includes('"') && text.includes("'"));
  const column = kept.find(
    ({ type, index }) => type === 'text' && fitting.every(({ cells }) => isWritable(cells[index])),
  );
  if (column)
    return { steps: [], note, column, texts: [...new Set(fitting.map(({ cells }) => cells[column.index]!))] };
  return deleting(
    notes.map(({ row }) => row),
    'These rows are notes. Check their numbers when the file gets longer or shorter.',
  );
}

function fitsTable({ cells }: NumberedRow, columns: PlannedColumn[], plan: TablePlan): boolean {
  return columns.every(({ index, type }) => {
    const cell = cells[index];
    if (plan.emptyValues.includes(cell?.trim() ?? '')) return true;
    return cell !== undefined && cellReader(type, plan)(cell) !== undefined;
  });
}
