import { cellText, type CellTables } from './cell-text.ts';
import { RichText } from './shared-strings.ts';
import { parseXmlList, type Attributes } from './xml.ts';

// The size of a worksheet in Excel. Other programs write more rows, so those get room.
const MAX_COLUMNS = 16_384;
const MAX_ROWS = 2 ** 24;

const PLAIN_ROW = /\s*<row r="(\d+)"(?: [\w:]+="[^"<>]*")*>/y;
const PLAIN_CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?: s="(\d+)")?(?: ?\/>|>(<f(?: \w+="[^"<>]*")*(?:\/>|>[^<]*<\/f>))?(?:<v>([^<&\r]*)<\/v>|<is><t(?: xml:space="preserve")?>([^<&\r]*)<\/t><\/is>)?<\/c>)/y;

/** A row as the file holds it: not filled up, and with no regard to merged cells. */
export interface StoredRow {
  /** From 1. */
  number: number;
  /** Up to the last cell that the file mentions, be it only for its formatting. */
  cells: string[];
  hasValue: boolean;
}

/** Rows count from 1 and columns from 0. All four are inclusive. */
export interface MergedArea {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface StoredRowsOptions {
  onMergedArea?: (area: MergedArea) => void;
  /** Rows that are plainly no wider than this may be left out, which is much faster than reading them. */
  skipUpToWidth?: () => number;
}

/** The rows of a worksheet's XML, in batches. */
export async function* storedRows(
  xml: AsyncIterable<Uint8Array>,
  tables: CellTables,
  { onMergedArea, skipUpToWidth }: StoredRowsOptions = {},
): AsyncGenerator<StoredRow[]> {
  let batch: StoredRow[] = [];
  let lastNumber = 0;
  const add = (row: StoredRow): void => {
    if (!(row.number > lastNumber && row.number <= MAX_ROWS)) {
      throw new Error(`The workbook is damaged: row ${row.number} cannot follow row ${lastNumber}.`);
    }
    lastNumber = row.number;
    batch.push(row);
  };

  const shortcut = (text: string, start: number, end: number): boolean => {
    PLAIN_ROW.lastIndex = start;
    const number = PLAIN_ROW.exec(text)?.[1];
    if (number === undefined) return false;
    if (skipUpToWidth && plainWidth(text, start, end) <= skipUpToWidth()) {
      lastNumber = +number;
      return true;
    }
    const row: StoredRow = { number: +number, cells: [], hasValue: false };
    for (PLAIN_CELL.lastIndex = PLAIN_ROW.lastIndex; PLAIN_CELL.lastIndex < end;) {
      const cell = PLAIN_CELL.exec(text);
      if (!cell) return false;
      const stored = cell[6] ?? cell[7];
      if (stored || cell[5] !== undefined || cell[7] !== undefined) row.hasValue = true;
      place(row.cells, columnIndex(cell[1]!), cellText(tables, cell[3], cell[2] ?? cell[4], stored ?? ''));
    }
    add(row);
    return true;
  };

  let row: StoredRow | undefined;
  let cell: Attributes | undefined;
  let stored = '';
  let inValue = false;
  // Anchors of drawings, further down, have a `row` too.
  let inData = false;
  const inline = new RichText();
  const chunks = parseXmlList(
    xml,
    'row',
    {
      open(name, attributes) {
        inValue = name === 'v';
        if (cell) {
          inline.open(name);
          if (name === 'f' || name === 'is') row!.hasValue = true;
        } else if (row && name === 'c') {
          cell = attributes;
          stored = '';
        } else if (name === 'sheetData') {
          inData = true;
        } else if (name === 'row' && inData) {
          row = { number: Number(attributes.r ?? lastNumber + 1), cells: [], hasValue: false };
        } else if (name === 'mergeCell') {
          const area = mergedArea(attributes.ref ?? '');
          if (area) onMergedArea?.(area);
        }
      },
      text(text) {
        if (inValue) stored += text;
        else inline.text(text);
      },
      close(name) {
        inValue = false;
        inline.close(name);
        if (row && cell && name === 'c') {
          if (stored !== '') row.hasValue = true;
          const index = cell.r === undefined ? row.cells.length : columnIndex(cell.r);
          place(row.cells, index, cellText(tables, cell.t, cell.s, inline.take() || stored));
          cell = undefined;
        } else if (row && name === 'row') {
          add(row);
          row = undefined;
        } else if (name === 'sheetData') {
          inData = false;
        }
      },
    },
    shortcut,
  );
  for await (const _ of chunks) {
    yield batch;
    batch = [];
  }
}

function place(cells: string[], index: number, text: string): void {
  if (index < 0 || index >= MAX_COLUMNS) {
    throw new Error(`The workbook is damaged: a cell lies outside the ${MAX_COLUMNS} columns of a sheet.`);
  }
  while (cells.length < index) cells.push('');
  cells[index] = text;
}

/** From 0, for the letters at `start`. */
function columnIndex(reference: string, start = 0): number {
  let number = 0;
  for (let code; (code = reference.charCodeAt(start++)) >= 65 && code <= 90;)
    number = number * 26 + code - 64;
  return number - 1;
}

function plainWidth(text: string, start: number, end: number): number {
  const lastCell = text.lastIndexOf('<c', end);
  const isPlain = lastCell > start && text.startsWith('<c r="', lastCell);
  return isPlain ? columnIndex(text, lastCell + '<c r="'.length) + 1 : Infinity;
}

function mergedArea(reference: string): MergedArea | undefined {
  const match = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(reference.replaceAll('$', ''));
  if (!match) return undefined;
  const [left, right] = [columnIndex(match[1]!), columnIndex(match[3]!)];
  const [top, bottom] = [+match[2]!, +match[4]!];
  return right < MAX_COLUMNS && bottom <= MAX_ROWS ? { top, bottom, left, right } : undefined;
}
