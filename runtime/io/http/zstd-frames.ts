import type { ByteReader } from './byte-reader.ts';

const FRAME = 0xfd2fb528;
/** With any value in its last four bits. */
const SKIPPABLE_FRAME = 0x184d2a50;
const RUN_BLOCK = 1;

/**
 * The bytes of a zstd stream (RFC 8878), in chunks that never span two frames. Node's decoder stops without
 * a word at the end of a frame that lies within a chunk, and some releases take a cut frame for a whole one.
 */
export async function* zstdFrames(
  reader: ByteReader,
  damaged: (why: string) => Error,
): AsyncGenerator<Buffer> {
  const take = async (count: number): Promise<Buffer> => {
    const bytes = await reader.take(count);
    if (bytes.length < count) throw damaged('unexpected end of file');
    return bytes;
  };
  do {
    const magic = await take(4);
    if (magic.readUInt32LE() >>> 4 === SKIPPABLE_FRAME >>> 4) {
      for (let left = (await take(4)).readUInt32LE(); left > 0;) {
        left -= (await take(Math.min(left, 2 ** 16))).length;
      }
      continue;
    }
    if (magic.readUInt32LE() !== FRAME) throw damaged('unknown frame');
    const descriptor = await take(1);
    const flags = descriptor[0]!;
    yield Buffer.concat([magic, descriptor, await take(headerBytes(flags))]);
    for (let isLast = false; !isLast;) {
      const header = await take(3);
      const bits = header.readUIntLE(0, 3);
      isLast = (bits & 1) === 1;
      const size = ((bits >> 1) & 3) === RUN_BLOCK ? 1 : bits >> 3;
      const checksum = isLast && flags & 4 ? 4 : 0;
      yield Buffer.concat([header, await take(size + checksum)]);
    }
  } while ((await reader.peek(1)).length > 0);
}

/** Of the window, the dictionary's number and the content's size. */
function headerBytes(flags: number): number {
  const isSingleSegment = (flags & 0x20) !== 0;
  const contentSize = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  return (isSingleSegment ? 0 : 1) + [0, 1, 2, 4][flags & 3]! + contentSize;
}
