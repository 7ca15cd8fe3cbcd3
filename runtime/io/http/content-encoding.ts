import { pipeline } from 'node:stream/promises';
import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { EXPANSION_LIMIT, expandsTooFar } from '../archive/expansion.ts';
import { formatOf } from '../archive/file-format.ts';
import { limits } from '../../limits.ts';
import { ByteReader } from './byte-reader.ts';
import { zstdFrames } from './zstd-frames.ts';

const OPTIONS = { chunkSize: 2 ** 16 };

const DECODERS = {
  gzip: () => zlib.createGunzip(OPTIONS),
  // Some servers leave out the zlib header that the standard asks for.
  deflate: (head) => (hasZlibHeader(head) ? zlib.createInflate(OPTIONS) : zlib.createInflateRaw(OPTIONS)),
  br: () => zlib.createBrotliDecompress(OPTIONS),
  zstd: () => zlib.createZstdDecompress(OPTIONS),
} satisfies Record<string, (head: Buffer) => Transform & zlib.Zlib>;

type Encoding = keyof typeof DECODERS;

/** Any other word is no compression: servers put "UTF-8", "none" or "binary" here. */
const UNSUPPORTED = ['compress', 'dcb', 'dcz'];

interface DecodeOptions {
  isGzFile: boolean;
  /** So far. */
  receivedBytes: () => number;
}

/** Undoes what the header `Content-Encoding` lists, from the last to the first. */
export async function decodeContent(
  body: AsyncIterable<Buffer>,
  header: string,
  { isGzFile, receivedBytes }: DecodeOptions,
): Promise<{ chunks: AsyncIterable<Buffer>; undone: Encoding[] }> {
  const encodings = encodingsIn(header);
  const undone: Encoding[] = [];
  let chunks = body;
  for (let encoding; (encoding = encodings.pop());) {
    const reader = new ByteReader(chunks);
    const head = await reader.peek(4096);
    // A server may call a .gz file's own packing an encoding, or pack it a second time.
    const isOwnPacking = encoding === 'gzip' && isGzFile && encodings.length === 0 && !holdsGz(head);
    const isMislabelled = encoding === 'gzip' && head.length > 1 && formatOf(head) !== 'gz';
    if (isOwnPacking || isMislabelled) chunks = reader.rest();
    else {
      chunks = decoded(reader, encoding, receivedBytes);
      undone.push(encoding);
    }
  }
  return { chunks, undone };
}

function encodingsIn(header: string): Encoding[] {
  const words = header.split(',').map((word) => word.trim().toLowerCase().replace(/^x-/, ''));
  const unsupported = words.find((word) => UNSUPPORTED.includes(word));
  if (unsupported) throw new Error(`the server compressed it with "${unsupported}", which cannot be undone`);
  const encodings = words.filter((word): word is Encoding => Object.hasOwn(DECODERS, word));
  if (encodings.length <= limits.contentEncodings) return encodings;
  throw new Error(`the server compressed it more than ${limits.contentEncodings} times, which is the limit`);
}

function hasZlibHeader(head: Buffer): boolean {
  return head.length === 2 && (head[0]! & 0x0f) === 8 && head.readUInt16BE() % 31 === 0;
}

function holdsGz(head: Buffer): boolean {
  try {
    return formatOf(zlib.gunzipSync(head, { finishFlush: zlib.constants.Z_SYNC_FLUSH })) === 'gz';
  } catch {
    return false;
  }
}

async function* decoded(
  reader: ByteReader,
  encoding: Encoding,
  receivedBytes: () => number,
): AsyncGenerator<Buffer> {
  const damaged = (why: string): Error =>
    new Error(`it came compressed with ${encoding}, and is damaged or cut short (${why})`);
  const decoder = DECODERS[encoding](await reader.peek(2));
  let fed = 0;
  async function* input(): AsyncGenerator<Buffer> {
    for await (const chunk of encoding === 'zstd' ? zstdFrames(reader, damaged) : reader.rest()) {
      fed += chunk.length;
      yield chunk;
    }
  }
  const feeding = pipeline(input, decoder);
  // A failure is heard below: through the decoder, or by the `await` if that has already ended.
  feeding.catch(() => {});
  try {
    let size = 0;
    for await (const chunk of decoder.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (expandsTooFar(receivedBytes(), size)) {
        throw new Error(`it came compressed, and expands to ${EXPANSION_LIMIT}, which is the limit`);
      }
      yield chunk;
    }
    await feeding;
    // Only gzip tells padding from more data, which the others would drop.
    if (encoding !== 'gzip' && decoder.bytesWritten < fed) throw damaged('more follows its end');
  } catch (error) {
    throw (error as NodeJS.ErrnoException).errno === undefined ? error : damaged((error as Error).message);
  } finally {
    decoder.destroy();
  }
}
