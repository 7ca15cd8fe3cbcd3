// Whole columns into DuckDB's vectors. A call into the bindings for each cell would cost more than a sort.
// A text takes 16 bytes there, as `duckdb_string_t` of the C API says: its length, then up to 12 bytes of it or,
// if it is longer, its first 4 and a pointer.
import duckdb from '@duckdb/node-bindings';
import type { PackedTexts } from '../../table/packed-column.ts';
import type { Chunk, EngineColumn } from '../protocol.ts';

const vectorSize = duckdb.vector_size();
export const inlineBytes = 12;

const validity = new Uint8Array(vectorSize / 8);
const slots = new Uint8Array(vectorSize * 16);
const zeros = new Float64Array(vectorSize);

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
