// Whole columns out of DuckDB's vectors, whose layout `write-chunks.ts` describes.
import duckdb from '@duckdb/node-bindings';
import type { PackedNumbers, PackedTexts } from '../../table/packed-column.ts';
import type { Chunk } from '../protocol.ts';
import { inlineBytes } from './write-chunks.ts';

/** More than any cell of a file may have. A row crosses whole, through the thread that serves the editor. */
const mostMegabytesInRow = 128;

interface Vector {
  isText: boolean;
  data: Uint8Array<ArrayBuffer>;
  validity: Uint8Array | null;
}

/** Gives the rows of one of DuckDB's chunks in pieces, since its texts may be of any length. */
export class ChunkReader {
  /** Its vectors' texts live as long as it does. */
  readonly chunk: duckdb.DataChunk;
  private readonly vectors: Vector[];
  private readonly bytesOfRows: Float64Array;
  private next = 0;

  constructor(chunk: duckdb.DataChunk, types: duckdb.Type[]) {
    const rows = duckdb.data_chunk_get_size(chunk);
    this.chunk = chunk;
    this.bytesOfRows = new Float64Array(rows).fill(8 * types.length);
    this.vectors = types.map((type, column) => {
      const isText = type === duckdb.Type.VARCHAR;
      if (!isText && type !== duckdb.Type.DOUBLE)
        throw new Error(`A result must be DOUBLE or VARCHAR, not ${duckdb.Type[type]}.`);
      const vector = duckdb.data_chunk_get_vector(chunk, column);
      // A copy, which begins where a list of numbers can.
      const data = new Uint8Array(duckdb.vector_get_data(vector, rows * (isText ? 16 : 8)));
      const validity = duckdb.vector_get_validity(vector, Math.ceil(rows / 64) * 8) as Uint8Array | null;
      const words = new Uint32Array(data.buffer);
      for (let row = 0; isText && row < rows; row++)
        if (isValid(validity, row)) this.bytesOfRows[row]! += words[row * 4]!;
      return { isText, data, validity };
    });
  }

  get isEmpty(): boolean {
    return this.next === this.bytesOfRows.length;
  }

  /** At least one row, and no more once they have so many bytes. */
  take(wanted: number): Chunk & { bytes: number } {
    const from = this.next;
    let bytes = 0;
    do bytes += this.bytesOfRows[this.next++]!;
    while (!this.isEmpty && bytes < wanted);
    if (this.bytesOfRows[this.next - 1]! > mostMegabytesInRow * 2 ** 20)
      throw new Error(`A row of the result is larger than ${mostMegabytesInRow} MB.`);
    const columns = this.vectors.map((vector) =>
      (vector.isText ? textsOf : numbersOf)(vector, from, this.next),
    );
    return { rows: this.next - from, columns, bytes };
  }
}

const isValid = (validity: Uint8Array | null, row: number): boolean =>
  validity === null || (validity[row >> 3]! & (1 << (row & 7))) !== 0;

function numbersOf({ data, validity }: Vector, from: number, to: number): PackedNumbers {
  const numbers = new Float64Array(data.buffer).slice(from, to);
  for (let row = from; validity && row < to; row++) if (!isValid(validity, row)) numbers[row - from] = NaN;
  return { kind: 'numbers', numbers };
}

function textsOf({ data, validity }: Vector, from: number, to: number): PackedTexts {
  const words = new Uint32Array(data.buffer);
  const lengths = new Int32Array(to - from);
  let total = 0;
  for (let row = from; row < to; row++)
    if (isValid(validity, row)) total += lengths[row - from] = words[row * 4]!;
    else lengths[row - from] = -1;

  const bytes = Buffer.allocUnsafe(total);
  for (let row = from, at = 0; row < to; row++) {
    const length = lengths[row - from]!;
    if (length > inlineBytes) {
      bytes.set(duckdb.get_data_from_pointer(data.buffer, row * 16 + 8, length), at);
      at += length;
    } else for (let index = 0; index < length; index++) bytes[at++] = data[row * 16 + 4 + index]!;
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
