import { Readable } from 'node:stream';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';
import type { SheetBatch } from '../values.ts';
import { openWorkbook, type XlsxSheet } from '../io/xlsx/workbook.ts';
import { BodyScan, type Body } from './body.ts';
import { csvRows, DialectError, type Dialect } from './csv-rows.ts';
import { headOf, unwrap, type DataFile, type Unwrapped } from './data-file.ts';
import { guessSplittings } from './dialect.ts';
import { guessEncoding, markedEncoding, type Encoding } from './encoding.ts';
import { guessHeader } from './header.ts';
import { refuseOtherFormat, refuseOtherText } from './not-a-table.ts';
import type { Choices, HeaderRows } from './reading.ts';
import { watchingForSwallowedRows } from './swallowed-rows.ts';

/** All that was seen in a file. It is small whatever the file's size, and can cross to another thread. */
export interface Survey extends Pick<Unwrapped, 'wrappings' | 'entries' | 'entry'>, SheetSurvey {
  name: string;
  csv?: { dialect: Dialect; encoding: Encoding; quoteFault?: string; swallowingLine?: number };
  workbook?: { sheets: string[]; sheet: string };
}

export interface SheetSurvey {
  header: HeaderRows;
  /** The first rows of the sheet, as they are. */
  top: string[][];
  body: Body;
  complete: boolean;
}

export interface SurveyOptions {
  /** Read to the end, rather than just enough for a first look. */
  whole: boolean;
  temporaryFiles: TemporaryFiles;
  /** Hears of the rows read so far and, where the size is known, of their share of the file. */
  onProgress?: (rows: number, share: number | undefined) => void;
}

type Batches = AsyncIterable<Pick<SheetBatch, 'rows'>> | Iterable<Pick<SheetBatch, 'rows'>>;

const HEAD_BYTES = 512 * 1024;
const TOP_ROWS = 1000;
const FIRST_LOOK_CELLS = 150_000;
const ABOUT_THE_DATA =
  /read.?me|notes?$|^info|about|meta|cover|contents|inhalt|impressum|hinweis|erläuterung|legend/i;

export async function surveyFile(outer: DataFile, choices: Choices, options: SurveyOptions): Promise<Survey> {
  const { file, workbook, ...archives } = await unwrap(outer, choices.entry, options.temporaryFiles);
  const found = await (workbook
    ? surveyWorkbook(workbook, file.name, choices, options)
    : surveyCsv(file, choices, options));
  if (found.body.tallies.length === 0) {
    const place = found.workbook ? `The sheet "${found.workbook.sheet}" of "${file.name}"` : `"${file.name}"`;
    throw new Error(`${place} has no cells${choices.header ? ` from row ${choices.header.row} on` : ''}.`);
  }
  return { name: outer.name, ...archives, ...found };
}

type Found = SheetSurvey & Pick<Survey, 'csv' | 'workbook'>;

async function surveyCsv(file: DataFile, choices: Choices, options: SurveyOptions): Promise<Found> {
  const { head, whole } = await headOf(file, HEAD_BYTES);
  refuseOtherFormat(file.name, head);
  const stated = choices.encoding ?? markedEncoding(head);
  const encoding = stated
    ? { label: stated }
    : await guessEncoding(options.whole ? file.read() : [head], options.whole || whole);
  const text = decoderFor(markedEncoding(head) ?? encoding.label).decode(head);
  refuseOtherText(file.name, text);

  let quoteFault: string | undefined;
  for (const splitting of await guessSplittings(text, whole, choices)) {
    const dialect = { encoding: encoding.label, ...splitting };
    let bytesRead = 0;
    const bytes = async function* (): AsyncGenerator<Uint8Array> {
      for await (const chunk of file.read()) {
        bytesRead += chunk.length;
        yield chunk;
      }
    };
    let swallowingLine: number | undefined;
    const batches = watchingForSwallowedRows(
      csvRows(file.name, bytes(), dialect),
      dialect.delimiter,
      (line) => (swallowingLine ??= line),
    );
    try {
      const sheet = await surveySheet(batches, choices, options.whole, (rows) =>
        options.onProgress?.(rows, file.size && bytesRead / file.size),
      );
      if (dialect.strayQuotes || (dialect.enclosing === '' && choices.enclosing === undefined)) {
        quoteFault ??= await faultWithQuotes(file.name, head, whole, dialect);
      } else quoteFault = undefined;
      return { ...sheet, csv: { dialect, encoding, quoteFault, swallowingLine } };
    } catch (error) {
      if (!(error instanceof DialectError)) throw error;
      quoteFault ??= error.message;
    }
  }
  throw new Error(quoteFault);
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw new Error(`"${label}" is not the name of an encoding. Try utf-8 or windows-1252.`);
  }
}

/** Why the usual quotes were not taken. */
async function faultWithQuotes(
  name: string,
  head: Buffer,
  whole: boolean,
  dialect: Dialect,
): Promise<string | undefined> {
  const strict = { ...dialect, enclosing: dialect.enclosing || '"', strayQuotes: false };
  const rows = csvRows(name, Readable.from([head]), strict, !whole);
  return Array.fromAsync(rows).then(
    (batches) => {
      const lines = batches.flatMap((batch) =>
        batch.lines.filter((_, at) => batch.rows[at]?.some((cell) => /[\r\n]/.test(cell ?? ''))),
      );
      return lines[0] === undefined
        ? undefined
        : `The quote in line ${lines[0]} would join several rows into one.`;
    },
    (error: Error) => error.message,
  );
}

async function surveyWorkbook(
  path: string,
  name: string,
  choices: Choices,
  options: SurveyOptions,
): Promise<Found> {
  const { sheets } = await openWorkbook(path, name);
  const names = sheets.map((sheet) => sheet.name);
  const sheet = choices.sheet === undefined ? await mainSheet(sheets) : sheets[names.indexOf(choices.sheet)];
  if (!sheet) {
    throw new Error(
      choices.sheet === undefined
        ? `The workbook "${name}" is empty.`
        : `"${name}" has no sheet "${choices.sheet}". It has: ${names.join(', ')}.`,
    );
  }
  const batches = async function* (): AsyncGenerator<Pick<SheetBatch, 'rows'>> {
    for await (const rows of sheet.rows()) yield { rows };
  };
  const found = await surveySheet(batches(), choices, options.whole, (rows) =>
    options.onProgress?.(rows, undefined),
  );
  return { ...found, workbook: { sheets: names, sheet: sheet.name } };
}

/** The first sheet that holds a fair share of table, so a cover or a page of notes is passed over. */
async function mainSheet(sheets: XlsxSheet[]): Promise<XlsxSheet | undefined> {
  if (sheets.length === 1) return sheets[0];
  const sizes: number[] = [];
  for (const sheet of sheets.slice(0, 30)) {
    let [rows, cells] = [0, 0];
    for await (const batch of sheet.rows()) {
      for (const row of batch.slice(0, 200 - rows)) {
        const different = new Set(row?.filter(Boolean)).size;
        cells += different > 1 ? Math.min(different, 10) : different / 10;
      }
      if ((rows += batch.length) >= 200) break;
    }
    sizes.push(cells * (sheet.hidden ? 0.01 : 1) * (ABOUT_THE_DATA.test(sheet.name) ? 0.05 : 1));
  }
  return sheets[sizes.findIndex((size) => size > 0 && size >= Math.max(...sizes) / 5)];
}

export async function surveySheet(
  batches: Batches,
  { header: chosen, answers }: Choices,
  whole: boolean,
  onRows?: (rows: number) => void,
): Promise<SheetSurvey> {
  const top: string[][] = [];
  let header: HeaderRows | undefined;
  let scan: BodyScan | undefined;
  const startScan = (): BodyScan => {
    const trimmed = top.map((row) => row.map((cell) => cell.trim()));
    header = chosen ?? (top.length > 0 ? guessHeader(trimmed) : { row: 1, rows: 0 });
    const end = header.row - 1 + header.rows;
    const started = new BodyScan({
      header: trimmed.slice(header.row - 1, end),
      keepNotes: answers?.notes === 'keep',
      keepTotal: answers?.total !== 'leave',
    });
    top.slice(end).forEach((row, at) => started.add(row, end + at + 1));
    top.length = Math.min(top.length, end + 30);
    return started;
  };

  let [count, cells, complete] = [0, 0, true];
  for await (const { rows } of batches) {
    if (!whole && scan && cells > FIRST_LOOK_CELLS) {
      complete = false;
      break;
    }
    for (const given of rows) {
      const row = (given ?? []) as string[];
      count++;
      cells += row.length;
      if (scan) scan.add(row, count);
      else if (top.push(row) >= TOP_ROWS + (chosen?.row ?? 0)) scan = startScan();
    }
    onRows?.(count);
  }
  const body = (scan ?? startScan()).finish(complete);
  return { header: header!, top, body, complete };
}
