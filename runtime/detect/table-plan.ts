import { familyOf } from '../../language/types/primitives.ts';
import { columnNames, type ColumnName } from './column-names.ts';
import {
  fitsSeparator,
  likelyMeaning,
  numberStyle,
  unexplained,
  type Mark,
  type Meaning,
  type NumberStyle,
} from './number-style.ts';
import type { Choices, DetectedType, ReadColumn } from './reading.ts';
import type { SheetSurvey } from './survey.ts';
import { numberCount, sum, type Tally } from './tally.ts';

/** What becomes of a sheet's columns. */
export interface TablePlan {
  columns: PlannedColumn[];
  emptyValues: string[];
  groupSeparator: string;
  /** Whether spaces round texts are removed. */
  trims: boolean;
  /** Which column has no name, where every row has one cell more than the header. */
  lacking?: string;
}

export interface PlannedColumn extends ReadColumn, ColumnName {
  tally: Tally;
  /** What nearly all of its cells are, if that is not text. */
  mostly?: 'number' | 'boolean';
  style?: NumberStyle;
  /** A number that could be read two ways, and the way that was taken. */
  doubt?: { mark: Mark; example: string; meaning: Meaning };
  /** Its cells that are neither what it mostly holds, nor a usual spelling of "no value". */
  strays: number;
  /** It has no name, and stands right of the header's last cell. */
  extra: boolean;
}

/** SQLite's limit. */
export const MAX_COLUMNS = 2000;
const MAX_TRIMMED_COLUMNS = 12;

export function planTable(survey: SheetSurvey, choices: Choices, delimiter?: string): TablePlan {
  const { body } = survey;
  const answers = choices.answers ?? {};
  const lacking = lackingName(survey, answers);
  const header = headerRows(survey).map((row) => (lacking === 'first' ? ['', ...row] : row));
  const headerWidth = Math.max(0, ...header.map((row) => row.length));
  const chosenNames = body.tallies.map((_, index) => choices.columns?.[index]?.name);
  const names = columnNames(header, body.tallies.length, chosenNames);
  const numberColumns = body.tallies.filter((tally) => mostlyOf(tally) === 'number');

  const columns = body.tallies.map((tally, index): PlannedColumn => {
    const chosen = choices.columns?.[index];
    const mostly = mostlyOf(tally);
    const unnamed = names[index]!.made === 'unnamed';
    const extra = unnamed && header.length > 0 && index >= headerWidth;
    const isWanted = !(unnamed && tally.filled === 0) && !(extra && answers.extra === 'leave');
    const column: PlannedColumn = {
      ...names[index]!,
      index,
      tally,
      mostly,
      extra,
      type: 'text',
      keep: chosen?.keep ?? (isWanted && index < MAX_COLUMNS),
      strays: mostly ? tally.words + (mostly === 'number' ? tally.booleans : numberCount(tally)) : 0,
    };
    if (mostly === 'number' || (numberCount(tally) > 0 && chosen?.type)) {
      column.style = numberStyle(tally, (mark) => {
        const likely = likelyMeaning(tally, mark, numberColumns, delimiter);
        if (likely === 'usual') return 'decimal';
        let meaning = (answers[`mark:${mark}`] as Meaning | undefined) ?? likely;
        if (meaning === 'text' && chosen?.type === 'integer') meaning = 'thousands';
        if (meaning === 'text' && chosen?.type === 'decimal') meaning = 'decimal';
        column.doubt = { mark, meaning, example: unexplained(tally, mark)! };
        return meaning;
      });
    }
    column.type = chosen?.type ?? guessedType(column, answers);
    return column;
  });

  const groupSeparator = bestSeparator(columns, choices);
  for (const column of columns) {
    const isGuess = !choices.columns?.[column.index]?.type;
    if (isGuess && column.style && !fitsSeparator(column.style, groupSeparator)) column.type = 'text';
  }
  const keepsGaps = (answers['missing:'] ?? 'empty') === 'empty';
  for (const column of keepsGaps ? emptyYears(columns, body.count) : [])
    column.type = choices.columns?.[column.index]?.type ?? 'decimal';
  const padded = paddedColumns(columns);
  // `a, b, c`: the spaces belong to the separator, not to the text.
  const followSeparator =
    delimiter !== undefined &&
    padded.some(({ index }) => index > 0) &&
    (header[0] ?? body.sample[0]!).some((cell) => cell.startsWith(' ')) &&
    padded.every(({ tally, index }) => index === 0 || tally.indented >= tally.filled / 2);
  const trims = padded.length > 0 && (answers.spaces ?? (followSeparator ? 'remove' : 'keep')) === 'remove';
  return { columns, groupSeparator, trims, lacking, emptyValues: emptyValues(columns, survey, answers) };
}

/**
 * Columns such as `2023` that have no value yet, among those of other years that hold numbers. As texts they
 * could not be turned into rows with the others. Only where those have gaps, so that `emptyValues` is set anyway.
 */
function emptyYears(columns: PlannedColumn[], rows: number): PlannedColumn[] {
  const shapeOf = ({ name }: PlannedColumn): string => name.replace(/\d/g, '0');
  const withGaps = columns.filter(
    ({ keep, type, tally, made }) => keep && !made && familyOf(type) === 'number' && tally.filled < rows,
  );
  const shapes = new Set(withGaps.map(shapeOf).filter((shape) => shape.includes('0')));
  return columns.filter((column) => column.tally.filled === 0 && shapes.has(shapeOf(column)));
}

/** R leaves out the name of its first column, the row numbers. Other programs forget the last. */
function lackingName(survey: SheetSurvey, answers: Record<string, string>): string | undefined {
  const { count, long, longest, sample } = survey.body;
  const [names, ...more] = headerRows(survey);
  if (!names || more.length > 0 || long.count < count * 0.9 || longest !== names.length + 1) return undefined;
  const isNumbered = sample.every(([first], at) => first === String(at + 1));
  const namesTheNumber = /^(|#|n[or]?\.?|.*(id|index|row|rank|number))$/i.test(names[0]!);
  return answers.lacking ?? (isNumbered && !namesTheNumber ? 'first' : 'last');
}

export function headerRows({ top, header }: SheetSurvey): string[][] {
  return top.slice(header.row - 1, header.row - 1 + header.rows);
}

/** The kept columns of text with spaces at either end, if they are few enough to get a block each. */
export function paddedColumns(columns: PlannedColumn[]): PlannedColumn[] {
  const padded = columns.filter(({ keep, type, tally }) => keep && type === 'text' && tally.padded > 0);
  return padded.length <= MAX_TRIMMED_COLUMNS ? padded : [];
}

function mostlyOf(tally: Tally): PlannedColumn['mostly'] {
  const given = tally.filled - sum(tally.missing.values());
  if (numberCount(tally) > given * 0.6) return 'number';
  return tally.booleans > given * 0.6 ? 'boolean' : undefined;
}

function guessedType(column: PlannedColumn, answers: Record<string, string>): DetectedType {
  const { tally, mostly, strays, index, style } = column;
  if (!mostly || (strays > 0 && (answers[`strays:${index}`] ?? 'text') === 'text')) return 'text';
  if (tally.missing.keys().some((spelling) => answers[`missing:${spelling}`] === 'text')) return 'text';
  return style?.type ?? 'boolean';
}

/** A table has one separator of thousands: the one that lets most columns be numbers. */
function bestSeparator(columns: PlannedColumn[], choices: Choices): string {
  const numbers = columns.filter(({ keep, type, style }) => keep && type !== 'text' && style);
  const votes = (separator: string): number =>
    sum(
      numbers
        .filter(({ style }) => fitsSeparator(style!, separator))
        .map(({ index }) => (choices.columns?.[index]?.type ? MAX_COLUMNS : 1)),
    );
  const groups = numbers.flatMap(({ style }) => (style!.type !== 'text' && style!.group) || []);
  return [...new Set(groups)].reduce((best, next) => (votes(next) > votes(best) ? next : best), '');
}

function emptyValues(
  columns: PlannedColumn[],
  { body }: SheetSurvey,
  answers: Record<string, string>,
): string[] {
  const kept = columns.filter(({ keep }) => keep);
  const typed = kept.filter(({ type }) => type !== 'text');
  const hasGaps =
    body.separatorOnlyRows > 0 ||
    kept.some(({ index }) => index >= body.shortest) ||
    typed.some(({ tally }) => tally.filled < body.count);
  const spellings = [...(hasGaps ? [''] : []), ...typed.flatMap(({ tally }) => [...tally.missing.keys()])];
  const strays = typed.flatMap(({ index, tally }) =>
    answers[`strays:${index}`] === 'empty' ? [...tally.someWords.keys()] : [],
  );
  return [...new Set([...spellings.filter((text) => answers[`missing:${text}`] !== 'aside'), ...strays])];
}
