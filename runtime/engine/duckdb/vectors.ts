// Whole columns to and from DuckDB's vectors. A call into the bindings for each cell would cost more than a sort.
// A text takes 16 bytes there, as `duckdb_string_t` of the C API says: its length, then up to 12 bytes of it or,
// if it is longer, its first 4 and a pointer.
import duckdb from '@duckdb/node-bindings';
import type { PackedTexts } from '../../table/packed-column.ts';
import type { Chunk, EngineColumn } from '../protocol.ts';

const vectorSize = duckdb.vector_size();
const inlineBytes = 12;

const validity = new Uint8Array(vectorSize / 8);
const slots = new Uint8Array(vectorSize * 16);
const zeros = new Float64Array(vectorSize);

export const sizeOf = (column: EngineColumn): number =>
  column.kind === 'numbers' ? column.numbers.byteLength : column.joined.length + 16 * column.lengths.length;

/** Fills `target` with the rows, as many at a time as it holds, and calls `onFilled` for each filling. */
export function writeChunks(
  chunks: Chunk<EngineColumn | undefined>[],
  target: duckdb.DataChunk,
  onFilled: () => void,
): void {
  for (const { rows, columns } of chunks) {
    const offsets = columns.map(() => 0);
    for (let from = 0; from < rows; from += vectorSize) {
      const count = Math.min(vectorSize, rows - from);
      duckdb.data_chunk_reset(target);
      duckdb.data_chunk_set_size(target, count);
      for (const [index, column] of columns.entries()) {
        const vector = duckdb.data_chunk_get_vector(target, index);
        if (column?.kind === 'texts')
          offsets[index] = writeTexts(vector, column, from, count, offsets[index]!);
        else writeNumbers(vector, column?.numbers.subarray(from, from + count) ?? zeros.subarray(0, count));
      }
      onFilled();
    }
  }
}

function writeNumbers(vector: duckdb.Vector, numbers: Float64Array): void {
  duckdb.copy_data_to_vector(
    vector,
    0,
    numbers.buffer as ArrayBuffer,
    numbers.byteOffset,
    numbers.byteLength,
  );
  validity.fill(0xff);
  let hasNull = false;
  for (let row = 0; row < numbers.length; row++) {
    if (!Number.isNaN(numbers[row])) continue;
    validity[row >> 3]! &= ~(1 << (row & 7));
    hasNull = true;
  }
  if (hasNull) writeValidity(vector);
}

/** `start` is the offset in `joined` of the row `from`. Gives the offset behind the last row. */
function writeTexts(
  vector: duckdb.Vector,
  { joined, lengths }: PackedTexts,
  from: number,
  count: number,
  start: number,
): number {
  const others: [row: number, text: string][] = [];
  let at = start;
  let hasNull = false;
  validity.fill(0xff);
  slots.fill(0, 0, count * 16);
  for (let row = 0; row < count; row++) {
    const length = lengths[from + row]!;
    if (length < 0) {
      validity[row >> 3]! &= ~(1 << (row & 7));
      hasNull = true;
      continue;
    }
    let bits = length > inlineBytes ? 0x80 : 0;
    for (let index = 0; index < length && bits < 0x80; index++)
      bits |= slots[row * 16 + 4 + index] = joined.charCodeAt(at + index);
    if (bits < 0x80) slots[row * 16] = length;
    else others.push([row, joined.slice(at, at + length)]);
    at += length;
  }
  duckdb.copy_data_to_vector(vector, 0, slots.buffer, 0, count * 16);
  for (const [row, text] of others) duckdb.vector_assign_string_element(vector, row, text);
  if (hasNull) writeValidity(vector);
  return at;
}

function writeValidity(vector: duckdb.Vector): void {
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

export function readVector(vector: duckdb.Vector, type: duckdb.Type, rows: number): EngineColumn {
  const valid = duckdb.vector_get_validity(vector, Math.ceil(rows / 64) * 8) as Uint8Array | null;
  if (type === duckdb.Type.VARCHAR) return readTexts(vector, valid, rows);
  if (type !== duckdb.Type.DOUBLE)
    throw new Error(`A result must be DOUBLE or VARCHAR, not ${duckdb.Type[type]}.`);
  const numbers = new Float64Array(rows);
  new Uint8Array(numbers.buffer).set(duckdb.vector_get_data(vector, rows * 8));
  if (valid) for (let row = 0; row < rows; row++) if (!isValid(valid, row)) numbers[row] = NaN;
  return { kind: 'numbers', numbers };
}

const isValid = (valid: Uint8Array, row: number): boolean => (valid[row >> 3]! & (1 << (row & 7))) !== 0;

function readTexts(vector: duckdb.Vector, valid: Uint8Array | null, rows: number): PackedTexts {
  slots.set(duckdb.vector_get_data(vector, rows * 16));
  const words = new Uint32Array(slots.buffer);
  const lengths = new Int32Array(rows);
  let total = 0;
  for (let row = 0; row < rows; row++)
    if (valid && !isValid(valid, row)) lengths[row] = -1;
    else total += lengths[row] = words[row * 4]!;

  const bytes = Buffer.allocUnsafe(total);
  for (let row = 0, at = 0; row < rows; row++) {
    const length = lengths[row]!;
    if (length > inlineBytes) {
      bytes.set(duckdb.get_data_from_pointer(slots.buffer, row * 16 + 8, length), at);
      at += length;
    } else for (let index = 0; index < length; index++) bytes[at++] = slots[row * 16 + 4 + index]!;
  }
  const joined = bytes.toString();
  if (joined.length < total) countCodeUnits(bytes, lengths);
  return { kind: 'texts', joined, lengths };
}

/** Turns lengths in UTF-8 into lengths in UTF-16. */
function countCodeUnits(bytes: Uint8Array, lengths: Int32Array): void {
  for (let row = 0, at = 0; row < lengths.length; row++) {
    if (lengths[row]! < 0) continue;
    let units = 0;
    for (const end = at + lengths[row]!; at < end; at++) {
      const byte = bytes[at]!;
      if ((byte & 0xc0) !== 0x80) units += byte >= 0xf0 ? 2 : 1;
    }
    lengths[row] = units;
  }
}
