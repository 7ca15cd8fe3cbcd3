import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { familyOf, primitives, type Primitive } from '../../language/types/primitives.ts';
import { CsvParser, type CsvDialect } from '../io/csv/csv-parser.ts';
import { fileFailure } from '../io/files/file-failure.ts';
import { primitivesHeldBy } from '../io/sqlite/schema.ts';
import { quoted } from '../io/sqlite/sql.ts';
import { lineSplitter } from '../io/text/line-splitter.ts';
import type { SheetRow, TableCell } from '../values.ts';
import { previewCell } from './preview-data.ts';
import type { PreviewCell, WrittenRows } from './preview.ts';
import { profileOf } from './profile.ts';

const ROWS_SHOWN = 1000;

/** What a loader wrote, and how. */
export interface WrittenOutput extends CsvDialect {
  kind: 'sqlite' | 'csv';
  place: string;
  table?: string;
}

interface Head {
  columns: { name: string; primitive: Primitive }[];
  /** More than `ROWS_SHOWN` if there are more. */
  rows: PreviewCell[][];
}

/** Only reads. */
export async function writtenRows(written: WrittenOutput): Promise<WrittenRows> {
  let head: Head;
  try {
    if (!(await stat(written.place)).isFile()) throw new Error('it is not a regular file');
    head = written.kind === 'sqlite' ? await sqliteHead(written) : await csvHead(written);
  } catch (error) {
    throw fileFailure('read', written.place, error);
  }
  const rows = head.rows.slice(0, ROWS_SHOWN);
  const columns = head.columns.map((column, index) =>
    profileOf({ ...column, type: column.primitive }, rows, index),
  );
  return { data: { kind: 'table', columns, rows }, complete: head.rows.length <= ROWS_SHOWN };
}

function fits(cell: PreviewCell, primitive: Primitive): boolean {
  const family = familyOf(primitive);
  if (cell === null || family === 'text' || family === 'boolean') return true;
  return family === 'number' ? Number.isFinite(Number(cell)) : primitives[primitive].holds(cell);
}

async function sqliteHead({ place, table = '' }: WrittenOutput): Promise<Head> {
  const { DatabaseSync } = await import('node:sqlite');
  using database = new DatabaseSync(place, {
    readOnly: true,
    readBigInts: true,
    returnArrays: true,
    timeout: 1000,
  });
  const query = database.prepare(`SELECT * FROM ${quoted(table)} LIMIT ${ROWS_SHOWN + 1}`);
  const rows = (query.all() as unknown as (TableCell | Uint8Array)[][]).map((row) =>
    row.map((cell) => (cell instanceof Uint8Array ? `(${cell.length} bytes)` : previewCell(cell))),
  );
  const columns = query.columns().map(({ name, type }, index) => {
    const declared = primitivesHeldBy(type ?? '')[0]!;
    // A table that rows were appended to may hold anything, whatever it declares.
    return { name, primitive: rows.every((row) => fits(row[index]!, declared)) ? declared : 'text' };
  });
  return { columns, rows };
}

async function csvHead({ place, delimiter, enclosing, enclosingEscape }: WrittenOutput): Promise<Head> {
  // Without `enclosing` the loader quotes only some fields, so a quote elsewhere can defeat the first reading.
  const withQuotes = {
    delimiter,
    enclosing: enclosing || '"',
    enclosingEscape: enclosing && enclosingEscape,
  };
  const [header = [], ...rows] = await csvRows(place, withQuotes).catch(() =>
    csvRows(place, { delimiter, enclosing: '', enclosingEscape: '' }),
  );
  return {
    columns: header.map((name) => ({ name: name ?? '', primitive: 'text' })),
    rows: rows.map((row) => header.map((_, index) => row[index] ?? '')),
  };
}

async function csvRows(path: string, dialect: CsvDialect): Promise<SheetRow[]> {
  const [splitter, parser] = [lineSplitter(), new CsvParser(dialect)];
  let rows: SheetRow[] = [];
  for await (const text of createReadStream(path, 'utf8') as AsyncIterable<string>) {
    rows = rows.concat(parser.parse(splitter.push(text)).rows as SheetRow[]);
    if (rows.length > ROWS_SHOWN + 1) return rows;
  }
  rows = rows.concat(parser.parse(splitter.end()).rows as SheetRow[]);
  parser.end();
  return rows;
}
