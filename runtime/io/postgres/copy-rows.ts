import { dayNumberOf, millisecondsOf } from '../../../language/dates/calendar.ts';
import type { Primitive } from '../../../language/types/primitives.ts';
import type { TableBatch, TableColumn } from '../../values.ts';

// The binary format of `COPY`: neither side has to print or parse a number, which is most of the work.
export const COPY_START = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const COPY_END = Buffer.from([0xff, 0xff]);

const NULL_LENGTH = -1;
const TWO_TO_THE_32 = 2 ** 32;
const DAYS_TO_2000 = dayNumberOf('2000-01-01');
const MILLISECONDS_TO_2000 = millisecondsOf('2000-01-01');

const wireTypes: Record<Primitive, 'text' | 'bool' | 'float8' | 'int8' | 'date' | 'timestamp'> = {
  text: 'text',
  boolean: 'bool',
  decimal: 'float8',
  integer: 'int8',
  date: 'date',
  datetime: 'timestamp',
};

/** Throws for a value that PostgreSQL cannot store. */
export function copyRows({ columns: cells, lines }: TableBatch, columns: TableColumn[]): Buffer {
  const bytes = Buffer.allocUnsafe(mostBytes(cells, lines.length));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const types = columns.map(({ type }) => wireTypes[type.primitive]);
  const refusal = (what: string, column: number, row: number): Error =>
    new Error(
      `"${columns[column]!.name}" holds ${what} in line ${lines[row]}, which PostgreSQL cannot store.`,
    );

  let at = 0;
  for (let row = 0; row < lines.length; row++) {
    view.setInt16(at, cells.length);
    at += 2;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column]![row];
      const start = at + 4;
      let length = 8;
      const type = types[column];
      if (cell === null || cell === undefined) {
        length = NULL_LENGTH;
      } else if (type === 'date') {
        view.setInt32(start, dayNumberOf(cell as string) - DAYS_TO_2000);
        length = 4;
      } else if (type === 'timestamp') {
        view.setBigInt64(start, BigInt(millisecondsOf(cell as string) - MILLISECONDS_TO_2000) * 1000n);
      } else if (typeof cell === 'string') {
        length = writeText(bytes, start, cell);
        if (length < 0) throw refusal('a NUL character', column, row);
      } else if (typeof cell === 'boolean') {
        bytes[start] = cell ? 1 : 0;
        length = 1;
      } else if (type === 'float8') {
        // Adding 0 turns -0 into 0, as the other loaders store it.
        view.setFloat64(start, Number(cell) + 0);
      } else if (typeof cell === 'number' && Number.isSafeInteger(cell)) {
        view.setInt32(start, Math.floor(cell / TWO_TO_THE_32));
        view.setUint32(start + 4, cell >>> 0);
      } else {
        const whole = BigInt(cell);
        if (BigInt.asIntN(64, whole) !== whole) throw refusal('a whole number beyond 64 bits', column, row);
        view.setBigInt64(start, whole);
      }
      view.setInt32(at, length);
      at = start + Math.max(length, 0);
    }
  }
  return bytes.subarray(0, at);
}

function mostBytes(cells: TableBatch['columns'], rows: number): number {
  let size = rows * (2 + 12 * cells.length);
  for (const column of cells)
    for (const cell of column) if (typeof cell === 'string') size += 3 * cell.length;
  return size;
}

/** Gives the number of bytes, or -1 if the text holds a NUL. Short ASCII is copied faster here than natively. */
function writeText(bytes: Buffer, start: number, text: string): number {
  let copied = 0;
  if (text.length <= 32) {
    for (; copied < text.length; copied++) {
      const code = text.charCodeAt(copied);
      if (code === 0 || code > 127) break;
      bytes[start + copied] = code;
    }
  }
  if (copied === text.length) return copied;
  return text.includes('\0') ? -1 : bytes.write(text, start);
}
