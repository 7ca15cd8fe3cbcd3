import { Readable } from 'node:stream';
import { isNumberLike } from './cell-shape.ts';
import { csvRows, DialectError, type Dialect } from './csv-rows.ts';
import type { LayoutChoices } from './reading.ts';

type Quoting = Pick<Dialect, 'enclosing' | 'enclosingEscape' | 'strayQuotes' | 'skipLines'>;
type Splitting = Omit<Dialect, 'encoding'>;

/** With how much each is preferred. The weak ones stand in ordinary text too. */
const DELIMITERS: Record<string, number> = {
  '\t': 1.06,
  ';': 1.04,
  ',': 1,
  '|': 0.98,
  '^': 0.6,
  '~': 0.6,
  '¦': 0.6,
  ' ': 0.6,
};
const SAMPLE_LINES = 1500;

const NO_QUOTES: Quoting = { enclosing: '', enclosingEscape: '', strayQuotes: false, skipLines: 0 };

/** The ways to split this text, the likeliest first. The others are for when it fails further down. */
export async function guessSplittings(
  text: string,
  whole: boolean,
  choices: LayoutChoices,
): Promise<Splitting[]> {
  const all = text.split(/\r*\n|\r/);
  if (!whole && all.length > 1) all.pop();
  const lines = all.slice(0, SAMPLE_LINES);
  const isSample = !whole || all.length > lines.length;
  const stated = choices.delimiter ?? /^"?sep=(.)/i.exec(lines[0]!)?.[1];
  const sample = lines.join('\n');

  let best: { splitting: Splitting; score: number } | undefined;
  for (const delimiter of stated ? [stated] : Object.keys(DELIMITERS).filter((d) => sample.includes(d))) {
    const { quoting, rows } = await bestQuoting(lines, delimiter, isSample, choices.enclosing);
    const score = stated ? 1 : tidiness(rows, delimiter) * DELIMITERS[delimiter]!;
    if (score > (best?.score ?? 0.3)) best = { splitting: { delimiter, ...quoting }, score };
  }
  const first = best?.splitting ?? (await oneColumn(lines, isSample, choices.enclosing));
  const escaped = { ...first, enclosingEscape: '\\' };
  const lenient = { ...first, strayQuotes: true };
  if (choices.enclosing !== undefined) return [first, escaped, lenient];
  // Between tabs, cells are seldom quoted.
  const mayBeQuoted = first.delimiter !== '\t' || sample.includes(first.enclosing);
  return [first, escaped, ...(mayBeQuoted ? [lenient] : []), { ...first, ...NO_QUOTES }];
}

/** A file of one column needs a separator that splits none of its lines. */
async function oneColumn(
  lines: string[],
  isSample: boolean,
  enclosing: string | undefined,
): Promise<Splitting> {
  for (const delimiter of [',', ';', '\t', '|']) {
    const { quoting, rows } = await bestQuoting(lines, delimiter, isSample, enclosing);
    if (rows.every((row) => row.length <= 1)) return { delimiter, ...quoting };
  }
  return { delimiter: '¦', ...NO_QUOTES };
}

async function bestQuoting(
  lines: string[],
  delimiter: string,
  isSample: boolean,
  chosen: string | undefined,
): Promise<{ quoting: Quoting; rows: string[][] }> {
  const split = (quoting: Quoting): Promise<string[][] | undefined> =>
    splitSample(lines, { delimiter, ...quoting }, isSample);
  const plain = { quoting: NO_QUOTES, rows: (await split(NO_QUOTES)) ?? [] };
  const enclosing = chosen ?? (usesSingleQuotes(plain.rows) ? "'" : '"');
  if (enclosing === '') return plain;
  const quotings = [0, titleLines(plain.rows)].flatMap((skipLines) =>
    ['', '\\'].map((enclosingEscape) => ({ ...NO_QUOTES, enclosing, enclosingEscape, skipLines })),
  );
  for (const quoting of quotings) {
    const rows = await split(quoting);
    if (!rows) continue;
    return chosen === undefined && swallowsRows(rows, plain.rows, delimiter) ? plain : { quoting, rows };
  }
  const quoting = { ...NO_QUOTES, enclosing, strayQuotes: true };
  const rows = await split(quoting);
  if (chosen) return { quoting, rows: rows ?? [] };
  return rows && needsQuotes(rows, plain.rows, delimiter) ? { quoting, rows } : plain;
}

/** Despite a stray quote: whether the other quotes keep cells together, or stand round a whole column. */
function needsQuotes(quoted: string[][], plain: string[][], delimiter: string): boolean {
  const [withQuotes, without] = [commonWidth(quoted), commonWidth(plain)];
  if (withQuotes.width < 2 || withQuotes.share < without.share || swallowsRows(quoted, plain, delimiter))
    return false;
  const enclosed = plain.filter((row) => row.some((cell) => /^\s*(["']).*\1\s*$/.test(cell)));
  return withQuotes.share > without.share || enclosed.length > plain.length / 2;
}

/** A lone quote, such as a ditto mark, swallows the rows up to the next one. A text of several lines does not. */
function swallowsRows(quoted: string[][], plain: string[][], delimiter: string): boolean {
  const spanning = quoted.flat().filter((cell) => cell.includes('\n'));
  const { width, share } = commonWidth(plain);
  if (spanning.length === 0 || width < 2 || share < 1) return false;
  if (plain.flat().filter((cell) => cell.trim() === '"').length >= spanning.length * 2) return true;
  const usesQuotes = plain.some((row) => row.some((cell) => /^".*"$/.test(cell)));
  const isProse = spanning.some((cell) => cell.includes(`${delimiter} `));
  return !usesQuotes && !isProse && (width > 2 || delimiter === '\t');
}

async function splitSample(
  lines: string[],
  splitting: Splitting,
  isSample: boolean,
): Promise<string[][] | undefined> {
  const bytes = Readable.from([Buffer.from(lines.join('\n'))]);
  try {
    const batches = await Array.fromAsync(csvRows('', bytes, { encoding: 'utf-8', ...splitting }, isSample));
    return batches.flatMap(({ rows }) => rows as string[][]);
  } catch (error) {
    if (error instanceof DialectError) return undefined;
    throw error;
  }
}

function usesSingleQuotes(rows: string[][]): boolean {
  const cells = rows.slice(0, 200).flat();
  const count = (pattern: RegExp): number => cells.filter((cell) => pattern.test(cell)).length;
  return count(/^\s*"/) === 0 && count(/^\s*'.*'$/) >= Math.max(2, Math.min(rows.length, 200) / 2);
}

function titleLines(rows: string[][]): number {
  const { width } = commonWidth(rows);
  return Math.max(
    0,
    rows.findIndex((row) => row.filter(Boolean).length > width / 2),
  );
}

function commonWidth(rows: string[][]): { width: number; share: number } {
  const filled = rows.filter((row) => row.length > 0);
  const groups = [...Map.groupBy(filled, (row) => row.length)];
  const [width = 0, group = []] = groups.sort((a, b) => b[1].length - a[1].length || b[0] - a[0])[0] ?? [];
  return { width, share: group.length / (filled.length || 1) };
}

/** From 0 to 1: how much these rows look like a table. */
function tidiness(all: string[][], delimiter: string): number {
  const filled = all.filter((row) => row.length > 0);
  const uncommented = filled.filter((row) => !/^(#|\/\/|```)/.test(row[0]!));
  const rows = uncommented.length > 1 ? uncommented : filled;
  // Titles and notes have no separator, and may outnumber the rows of a small table.
  const body = rows.slice(
    rows.findIndex((row) => row.length > 1),
    rows.findLastIndex((row) => row.length > 1) + 1,
  );
  if (body.length === 0 || isOneColumn(rows, delimiter)) return 0;
  const { width, share } = commonWidth(body);
  if (width === 1 && share > 0.5) return rows[0]!.length > 1 && DELIMITERS[delimiter]! > 0.9 ? 0.4 : 0;
  const cells = body.flatMap((row) => row.slice(0, 50));
  const shareOf = (test: (cell: string) => boolean): number => cells.filter(test).length / cells.length;
  if (DELIMITERS[delimiter]! < 0.9) {
    const isTable =
      share > 0.95 && body.length > rows.length * 0.8 && (delimiter !== ' ' || shareOf(isNumberLike) > 0.25);
    if (!isTable) return 0;
  }
  const leftOver = shareOf(
    (cell) => /[\t;|]|^\s*"[^"]*$|^[^"]*"$|","/.test(cell) || (/,\S.*,\S/.test(cell) && !isNumberLike(cell)),
  );
  const endsInTable = body.length > 2 && body.at(-1) === rows.at(-1) && shareOf(isNumberLike) > 0.25;
  const coverage = endsInTable ? 1 : Math.sqrt(body.length / rows.length);
  // A list inside a cell splits the data, but not the header.
  const splitsAllAlike = share === 1 && body.length === rows.length;
  return (
    (0.5 + share / 2) * (1 - leftOver / 2) * coverage * (width > 2 ? 1 : 0.97) * (splitsAllAlike ? 1.4 : 1)
  );
}

/** A name above cells that hold the separator themselves: `1,5`, `Smith, Jo`, `52.5, 13.4` or `May 1 2024`. */
function isOneColumn([first, ...rest]: string[][], delimiter: string): boolean {
  if (first!.length > 1) return false;
  if (delimiter !== ',') return delimiter === ' ';
  if (rest.every((row) => isNumberLike(row.join(',')) || row.length === 1)) return true;
  const allGoOn = (pattern: RegExp): boolean =>
    rest.every((row) => row.slice(1).every((cell) => pattern.test(cell)));
  return (allGoOn(/^ \D/) || allGoOn(/^ -?\d/)) && commonWidth(rest).width <= 2;
}
