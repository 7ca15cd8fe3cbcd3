import { isAscii, isUtf8 } from 'node:buffer';
import { decoderFor, type ChunkDecoder } from './encodings.ts';

const byteOrderMarks = [
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
];
const nothing = Buffer.alloc(0);

/** Decodes chunks as the WHATWG Encoding Standard does: a byte order mark wins over the label. */
export class Decoder {
  /** The standard name of the encoding in use. A byte order mark changes it. */
  encoding: string;
  /** Some bytes so far were not text in this encoding, and became U+FFFD. */
  sawBadBytes = false;
  private other: ChunkDecoder;
  private started = false;
  private held: Buffer = nothing;
  private utf8Evidence: 'none' | 'for' | 'against' = 'none';
  private heldEvidence: Buffer = nothing;

  /** Throws a `RangeError` if the label is unknown. */
  constructor(label: string) {
    this.other = decoderFor(label);
    this.encoding = this.other.encoding;
  }

  /** Another encoding is in use, but all bytes so far are UTF-8, and some of them are not ASCII. */
  get looksLikeUtf8(): boolean {
    return this.utf8Evidence === 'for';
  }

  push(chunk: Uint8Array): string {
    return this.decode(chunk, false);
  }

  end(): string {
    return this.decode(nothing, true);
  }

  private decode(chunk: Uint8Array, last: boolean): string {
    let bytes = joined(this.held, chunk);
    this.held = nothing;
    if (!this.started) {
      if (bytes.length < 3 && !last) {
        this.held = bytes;
        return '';
      }
      bytes = this.withoutByteOrderMark(bytes);
      this.started = true;
    }
    return this.encoding === 'utf-8' ? this.decodeUtf8(bytes, last) : this.decodeOther(bytes, last);
  }

  private withoutByteOrderMark(bytes: Buffer): Buffer {
    const mark = byteOrderMarks.find((known) => known.bytes.every((byte, index) => bytes[index] === byte));
    if (!mark) return bytes;
    this.other = decoderFor(mark.encoding);
    this.encoding = mark.encoding;
    return bytes.subarray(mark.bytes.length);
  }

  /** A streaming TextDecoder gives the same text, at several times the cost. */
  private decodeUtf8(bytes: Buffer, last: boolean): string {
    const whole = bytes.subarray(0, last ? bytes.length : endOfWholeCharacters(bytes));
    this.held = bytes.subarray(whole.length);
    this.sawBadBytes ||= !isUtf8(whole);
    return whole.toString('utf8');
  }

  private decodeOther(bytes: Buffer, last: boolean): string {
    if (this.utf8Evidence !== 'against') {
      const all = joined(this.heldEvidence, bytes);
      const whole = all.subarray(0, last ? all.length : endOfWholeCharacters(all));
      this.heldEvidence = all.subarray(whole.length);
      if (!isAscii(whole)) this.utf8Evidence = isUtf8(whole) ? 'for' : 'against';
    }
    const text = this.other.decode(bytes, { stream: !last });
    this.sawBadBytes ||= text.includes('\uFFFD');
    return text;
  }
}

function joined(held: Buffer, chunk: Uint8Array): Buffer {
  return held.length > 0
    ? Buffer.concat([held, chunk])
    : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

/** Where a UTF-8 character starts that the bytes do not finish, else their length. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return length > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
