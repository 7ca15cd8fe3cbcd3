import { CsvError, CsvParser, type CsvDialect } from '../../io/csv/csv-parser.ts';
import { otherDelimiter } from '../../io/csv/other-delimiter.ts';
import type { BlockContext, BlockExecutor } from '../../executor.ts';
import type { SheetBatch, SheetRow, SheetValue, TextBatch, TextValue } from '../../values.ts';

type Context = BlockContext<CsvDialect>;

/** How many rows tell whether the delimiter fits. */
const rowsToJudge = 20;

export default {
  run: (text, context) => ({ kind: 'sheet', batches: rowsOf(text, context) }),
} satisfies BlockExecutor<TextValue, SheetValue, CsvDialect>;

async function* rowsOf(text: TextValue, context: Context): AsyncGenerator<SheetBatch> {
  const firstRows: SheetRow[] = [];
  try {
    const parser = new CsvParser(context.properties);
    let warned = false;
    for await (const lines of text.batches) {
      const batch = parser.parse(text.lineBreak ? splitAtLeftBreaks(lines, context.properties) : lines);
      if (firstRows.length < rowsToJudge) {
        const filled = batch.rows.filter((row): row is SheetRow => Boolean(row?.length));
        firstRows.push(...filled.slice(0, rowsToJudge - firstRows.length));
        if (firstRows.length === rowsToJudge) judgeDelimiter(firstRows, context);
      }
      if (!warned && parser.firstIgnoredQuote !== undefined) {
        warned = true;
        context.warn(
          `A cell in line ${parser.firstIgnoredQuote} starts with a quote, which is read as an ordinary character. If quotes enclose cells in this file, set enclosing to '"'.`,
          'enclosing',
        );
      }
      yield batch;
    }
    if (!context.inputIsSample) parser.end();
  } catch (error) {
    throw error instanceof CsvError ? context.error(error.message, error.property) : error;
  }
  if (firstRows.length < rowsToJudge) judgeDelimiter(firstRows, context);
}

/** With decimal commas, a file of semicolons falls into several cells, but its header does not. */
function judgeDelimiter(rows: SheetRow[], context: Context): void {
  if (rows[0]?.length !== 1) return;
  // Any other delimiter that splits most rows is right, and the first row is a title.
  const splitRows = rows.filter((row) => row.length > 1).length;
  if (context.properties.delimiter !== ',' && splitRows >= rows.length / 2) return;
  const other = otherDelimiter(rows.map((row) => row.join('')));
  if (!other || other.character === context.properties.delimiter || !rows[0][0]!.includes(other.character))
    return;
  context.warn(
    `The cells are full of ${other.name}. If those separate the columns, set delimiter to ${JSON.stringify(other.character)}.`,
    'delimiter',
  );
}

/** A CR or LF that a custom `lineBreak` left in a line ends a row too, unless it is quoted. */
function splitAtLeftBreaks(batch: TextBatch, { delimiter }: CsvDialect): TextBatch {
  const pattern = delimiter === '\n' ? /(\r)/ : delimiter === '\r' ? /(\n)/ : /(\r\n|\r|\n)/;
  const split: TextBatch = { texts: [], breaks: [], lines: [] };
  batch.texts.forEach((text, index) => {
    const parts = text.split(pattern);
    if (parts.length > 1 && parts.at(-1) === '') parts.pop();
    for (let at = 0; at < parts.length; at += 2) {
      split.texts.push(parts[at]!);
      split.breaks.push((parts[at + 1] ?? '') + (at + 2 < parts.length ? '' : batch.breaks[index]!));
      split.lines.push(batch.lines[index]!);
    }
  });
  return split;
}
