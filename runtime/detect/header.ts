import { isMissing } from './cell-shape.ts';
import { isStatus, isUnitName } from './header-words.ts';
import type { HeaderRows } from './reading.ts';
import {
  columnEvidenceOf,
  count,
  coverage,
  filled,
  isComment,
  isData,
  isSeries,
  kindOf,
  MAX_DETAIL_ROWS,
  type ColumnEvidence,
  type Row,
} from './row-likeness.ts';

const MAX_HEADER_ROWS = 5;

/** Finds the header among the first rows of a sheet. In doubt a row is data, so that it is not lost. */
export function guessHeader(rows: Row[]): HeaderRows {
  const body = columnEvidenceOf(withoutFootnotes(rows));
  if (isShortHeader(rows, body)) return { row: 1, rows: 1 };
  let first = pastDetails(rows, firstWideRow(rows, body), body);
  if (isData(rows[first]!, body)) {
    // A header with few names, such as one over an unnamed index column, is not wide.
    const above = rows.slice(0, first).findLastIndex((row) => !isData(row, body));
    const isHeader = above >= 0 && !isComment(rows[above]!) && count(rows[above]!, body).labels > 0;
    if (!isHeader || (filled(rows[above]!).length === 1 && rows[above]![0])) {
      // One word in a full row is a first row without values, as in `Oslo,,`, rather than a title.
      if (
        first === 1 &&
        rows[0]!.length === rows[1]!.length &&
        /^\S+$/.test(filled(rows[0]!).join(' ')) &&
        !isComment(rows[0]!)
      )
        return { row: 1, rows: 0 };
      const start = rows.findIndex((row, at) => at > above && filled(row).length > 0);
      return { row: (filled(rows[start]!).length > 1 ? start : first) + 1, rows: 0 };
    }
    first = above;
  }
  const start = rows.findIndex((row, at) => at > first && isData(row, body));
  // Too many pairs for a header: they are details, such as `Unit,£`, above a series that has none.
  const isSeriesAlone =
    body.core.length === 2 &&
    body.typed.has(0) &&
    start - first > MAX_HEADER_ROWS &&
    rows.slice(first, start).every((row) => count(row.slice(0, 1), body).labels > 0);
  if (isSeriesAlone) return { row: start + 1, rows: 0 };
  let last = first;
  while (last - first + 1 < MAX_HEADER_ROWS && continuesHeader(rows, last + 1, body)) last++;
  while (first > 0 && last - first + 1 < MAX_HEADER_ROWS) {
    if (areDistinct(rows.slice(first, last + 1), body) || !isGroupRow(rows[first - 1]!)) break;
    first--;
  }
  // Names that can stand alone need no group's name, unless merged cells tie the rows together.
  const lowest = rows[last]!;
  const isTied = lowest.some((name, at) => name && name === rows[first]![at]) || isSeries(lowest, body);
  if (!isTied && !areDistinct([rows[first]!], body) && areDistinct([lowest], body)) first = last;
  return { row: first + 1, rows: last - first + 1 };
}

/** Narrower rows after a gap may outnumber the rows of a small table. */
function withoutFootnotes(rows: Row[]): Row[] {
  const widths = rows.map((row) => new Set(filled(row)).size);
  const gap = widths.findIndex((width, at) => {
    if (width > 0) return false;
    const rest = Math.max(...widths.slice(at));
    return rest <= 2 && widths.slice(0, at).filter((other) => other > rest).length >= 3;
  });
  return gap < 0 || rows.length - gap > MAX_DETAIL_ROWS ? rows : rows.slice(0, gap);
}

function firstWideRow(rows: Row[], body: ColumnEvidence): number {
  const isWide = (row: Row, at: number): boolean => {
    const cells = filled(row);
    if (cells.length === 0) return false;
    if (isComment(row)) {
      // `# year,month` names the columns if the data follows at once.
      return cells.length > 1 && coverage(row, body) === 1 && isData(rows[at + 1] ?? [], body);
    }
    if (body.core.length <= 1) return cells.length > 1 || !isTitleOfList(rows, at);
    // A merged title repeats in each of its cells.
    if (new Set(cells).size === 1 && !isData(row, body)) return false;
    return coverage(row, body) > 0.5 || (cells.length > 2 && isData(rows[at + 1] ?? [], body));
  };
  const wide = rows.findIndex(isWide);
  return wide >= 0
    ? wide
    : Math.max(
        0,
        rows.findIndex((row) => filled(row).length > 0),
      );
}

/** Among words alone, nothing shows the second row to be a header. So a few names above it are one: `id,tags`. */
function isShortHeader([first = [], second = []]: Row[], body: ColumnEvidence): boolean {
  const areNames = first.length > 1 && first.every((cell) => /^\p{L}[\p{L}_]*$/u.test(cell));
  return (
    body.typed.size === 0 &&
    areNames &&
    coverage(first, body) <= 0.5 &&
    filled(second).length > first.length &&
    new Set(first).size > 1
  );
}

/** Over a single column, only an empty row and a second word tell a title from the header. */
function isTitleOfList(rows: Row[], at: number): boolean {
  const [gap, name, value] = rows.slice(at + 1, at + 4).map(filled);
  if (gap?.length !== 0 || !name?.length || !value?.length) return false;
  return name.length > 1 || (!kindOf(name[0]!) && kindOf(value[0]!) !== undefined);
}

/** Details such as `Station;Harbour` can be as wide as a narrow table. The real header follows them. */
function pastDetails(rows: Row[], first: number, body: ColumnEvidence): number {
  for (let at = first + 1; at < Math.min(first + MAX_DETAIL_ROWS, rows.length - 1); at++) {
    const row = rows[at]!;
    const { values, labels } = count(row, body);
    const isHeader = body.typed.size > 0 && (isSeries(row, body) || (values === 0 && labels > 0));
    if (!isHeader || isComment(row) || coverage(row, body) < 0.75) continue;
    if (row.join() === rows[first]!.join()) break;
    if ((labels === 0 || !recurs(row, body)) && areDetails(rows.slice(first, at), row, body)) return at;
  }
  return first;
}

/** Whether the rows above a possible header are something other than the start of the same table. */
function areDetails(above: Row[], header: Row, body: ColumnEvidence): boolean {
  const widths = above.map((row) => filled(row).length).filter(Boolean);
  const width = filled(header).length;
  const dataRows = above.slice(1).filter((row) => isData(row, body) && coverage(row, body) === 1).length;
  const arePairs = dataRows === 0 && widths.every((other) => other <= 2);
  if (above.every((row) => /(^|[:=])$/.test(filled(row)[0] ?? ''))) return true;
  if (filled(above.at(-1)!).length > 0) return arePairs && width > 2;
  return widths.includes(width)
    ? arePairs && widths.length > 1
    : dataRows <= 2 && coverage(header, body) === 1;
}

/** Whether a word of this row stands again further down, as `pending` does and `kg` does not. */
function recurs(row: Row, body: ColumnEvidence): boolean {
  const labels = [...body.typed.keys()].filter((at) => !isMissing(row[at] ?? '') && !kindOf(row[at]!));
  return labels.some((at) => body.rows.some((other) => other !== row && other[at] === row[at]));
}

function continuesHeader(rows: Row[], at: number, body: ColumnEvidence): boolean {
  const [above, row] = [rows[at - 1]!, rows[at]];
  if (!row || at === rows.length - 1 || filled(row).length === 0) return false;
  // The line under the names in a Markdown table or a database's output.
  if (row.length > 1 && filled(row).every((cell) => /^:?[-=]{3,}:?$/.test(cell))) return true;
  const textColumns = body.core.filter((column) => !body.typed.has(column));
  const addsNoText = textColumns.every((column) => !row[column] || row[column] === above[column]);
  const isGrouped = !areDistinct([above], body) && areDistinct([above, row], body) && hasGroups(above, body);
  if (body.typed.size === 0) {
    // A name that merely repeats, as in `name,tag,tag`, is no group, and the row below it is data.
    const allSpan = body.core.every((at) => above[at] === above[at - 1] || above[at] === above[at + 1]);
    const isMerged =
      allSpan || body.core.some((column) => !above[column] || !row[column] || row[column] === above[column]);
    return isGrouped && isMerged && new Set(filled(above)).size <= body.core.length / 2;
  }

  const { values, labels } = count(row, body);
  if (isSeries(row, body)) return isGrouped || (addsNoText && textColumns.length > 0);
  if (values > 0 || recurs(row, body)) return false;
  // Dashes below every column of numbers, and nothing else, say that there are no units.
  if (labels === 0)
    return (
      textColumns.length > 0 &&
      filled(row).length > 1 &&
      row.every((cell, column) => cell === '' || (cell === '-' && body.typed.has(column)))
    );
  const typedCore = body.core.filter((column) => body.typed.has(column));
  const words = typedCore.map((column) => row[column] ?? '');
  const isUnit = (word = ''): boolean => /^([([].*[)\]]|-?)$/.test(word);
  // One remark in brackets beside a name, as in `Oslo,(closed)`, is data.
  const areUnits =
    words.every(isUnit) && (labels > 1 || addsNoText || textColumns.some((column) => isUnit(row[column])));
  // A word or two for a number, as in `Oslo,closed,tbd`, do not make a second row of names.
  const areEnough = typedCore.length > 2 || words.some(isUnitName);
  const areNames =
    labels >= typedCore.length && new Set(words).size > 1 && areEnough && !words.some(isStatus);
  // A row with only its first cell filled heads a section of the data.
  const headsSection = filled(row).length === 1 && row[0] !== '';
  return (
    !headsSection &&
    (isGrouped || areUnits || areNames || (addsNoText && (textColumns.length > 0 || labels > 1)))
  );
}

/** Whether a name spans several columns. An unnamed first column is an index, not a group. */
function hasGroups(row: Row, { core }: ColumnEvidence): boolean {
  return core.slice(1).some((at) => !row[at] || row[at] === row[at - 1]);
}

/** Whether these rows give each column in use a name of its own. */
function areDistinct(rows: Row[], { core, typed }: ColumnEvidence): boolean {
  const width = Math.max(...rows.map((row) => row.length));
  const columns = [...new Set([...core, ...typed.keys()])].filter((at) => at < width || core.includes(at));
  const spread = rows.map((row, level) => {
    let name = '';
    return Array.from({ length: width }, (_, at) =>
      level < rows.length - 1 ? (name = row[at] || name) : row[at],
    );
  });
  const names = columns.map((at) => spread.map((row) => row[at] ?? '').join(''));
  return !names.includes('') && new Set(names).size === names.length;
}

function isGroupRow(row: Row): boolean {
  const names = new Set(filled(row));
  if (isComment(row) || names.size === 0) return false;
  return row[0] === '' || (names.size > 1 && filled(row.slice(2)).length > 0);
}
