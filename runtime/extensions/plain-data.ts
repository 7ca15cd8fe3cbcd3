import { Readable } from 'node:stream';
import { primitiveType } from '../../language/blocks/column.ts';
import { familyOf, primitives, type Primitive } from '../../language/types/primitives.ts';
import { lineSplitter } from '../io/text/line-splitter.ts';
import type { PipeValue, SheetRow, StreamValue, TableCell, TableColumn } from '../values.ts';

/** A pipe's value written out whole, as a test states it. */
export type PlainInput =
  | { file: string | Uint8Array; name?: string }
  | { text: string }
  | { sheet: (SheetRow | null)[] }
  | { columns: Record<string, Primitive>; rows: TableCell[][] };

/** Only what fits the value is set. */
export interface PlainOutput {
  file?: Buffer;
  /** A text's lines, without their breaks. */
  lines?: string[];
  sheet?: (SheetRow | null)[];
  /** A table's column names, each with the name of its type. */
  columns?: Record<string, string>;
  rows?: TableCell[][];
  /** An archive's entries, or a workbook's sheets. */
  names?: string[];
}

export function ioTypeOf(input: PlainInput): string {
  return 'file' in input ? 'File' : 'text' in input ? 'TextFile' : 'sheet' in input ? 'Sheet' : 'Table';
}

export function streamOf(input: PlainInput, batchSize: number): StreamValue {
  const cut = <T>(
    length: number,
    batch: (from: number, to: number, lines: number[]) => T,
  ): AsyncIterable<T> => {
    const batches: T[] = [];
    for (let from = 0; from < length; from += batchSize) {
      const to = Math.min(length, from + batchSize);
      batches.push(
        batch(from, to, 'file' in input ? [] : Array.from({ length: to - from }, (_, at) => from + at + 1)),
      );
    }
    return Readable.from(batches);
  };
  if ('file' in input) {
    const bytes = Buffer.from(input.file);
    const batches = cut(bytes.length, (from, to) => bytes.subarray(from, to));
    return { kind: 'file', name: input.name ?? 'input', size: bytes.length, batches };
  }
  if ('text' in input) {
    const splitter = lineSplitter();
    const parts = [splitter.push(input.text), splitter.end()];
    const [texts, breaks] = [parts.flatMap((part) => part.texts), parts.flatMap((part) => part.breaks)];
    const batches = cut(texts.length, (from, to, lines) => ({
      texts: texts.slice(from, to),
      breaks: breaks.slice(from, to),
      lines,
    }));
    return { kind: 'text', name: 'input', batches };
  }
  if ('sheet' in input) {
    return {
      kind: 'sheet',
      batches: cut(input.sheet.length, (from, to, lines) => ({ rows: input.sheet.slice(from, to), lines })),
    };
  }
  const columns = Object.entries(input.columns).map(([name, primitive]) => ({
    name,
    type: primitiveType(primitive),
  }));
  const batches = cut(input.rows.length, (from, to, lines) => ({
    columns: columns.map((column, index) =>
      input.rows.slice(from, to).map((row) => cellOf(row[index], column)),
    ),
    lines,
  }));
  return { kind: 'table', columns, batches };
}

/** A block counts on a date's one spelling, which a test need not know. */
function cellOf(given: TableCell, { name, type: { primitive } }: TableColumn): TableCell {
  if (familyOf(primitive) !== 'date' || given === null || given === undefined) return given;
  const { parse, cellWords } = primitives[primitive];
  const cell = typeof given === 'string' ? parse(given) : undefined;
  if (cell !== undefined) return cell;
  throw new Error(
    `"${name}" needs ${cellWords} as an ISO text, but the input has ${JSON.stringify(String(given))}.`,
  );
}

/** The same value. What passes through it is put into `output`. */
export function collecting(value: PipeValue, output: PlainOutput): PipeValue {
  switch (value.kind) {
    case 'archive':
      output.names = value.entries.map(({ path }) => path);
      return value;
    case 'workbook':
      output.names = value.sheets;
      return value;
    case 'file':
      // Without its path, so that it is read even if no block follows.
      return {
        ...value,
        path: undefined,
        batches: watched(value.batches, (all) => (output.file = Buffer.concat(all))),
      };
    case 'text':
      return {
        ...value,
        batches: watched(value.batches, (all) => (output.lines = all.flatMap(({ texts }) => texts))),
      };
    case 'sheet':
      return {
        ...value,
        batches: watched(value.batches, (all) => (output.sheet = all.flatMap(({ rows }) => rows))),
      };
    case 'table':
      output.columns = Object.fromEntries(value.columns.map(({ name, type }) => [name, type.name]));
      return {
        ...value,
        batches: watched(value.batches, (all) => {
          output.rows = all.flatMap(({ columns, lines }) =>
            lines.map((_, row) => columns.map((cells) => cells[row] ?? null)),
          );
        }),
      };
  }
}

async function* watched<T>(batches: AsyncIterable<T>, atEnd: (all: T[]) => void): AsyncGenerator<T> {
  const all: T[] = [];
  for await (const batch of batches) {
    all.push(batch);
    yield batch;
  }
  atEnd(all);
}
