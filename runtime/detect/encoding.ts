import { isAscii, isUtf8 } from 'node:buffer';
import { likeliestCodePage } from './code-page.ts';

export interface Encoding {
  label: string;
  /** A word to judge the guess by, where the file does not tell its encoding. */
  example?: string;
  /** Whether some bytes are not of this encoding. */
  damaged?: boolean;
}

const SAMPLE_BYTES = 64 * 1024;

/** What a byte order mark says, or the zero bytes of UTF-16. */
export function markedEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 2000);
  const zeros = (parity: number): number => start.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < start.length / 8 || Math.min(even, odd) * 4 >= Math.max(even, odd)) return;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Looks at all of `chunks`, since the first accent may stand in the last line. */
export async function guessEncoding(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  whole: boolean,
): Promise<Encoding> {
  const sample: Buffer[] = [];
  let [sampled, good, bad] = [0, 0, 0];
  const look = (bytes: Buffer): void => {
    if (isAscii(bytes)) return;
    if (isUtf8(bytes)) return void (good += Math.ceil((bytes.length - bytes.toString().length) / 2));
    // No encoding of ours uses a byte below "0" inside a character, so cutting there splits none.
    for (const word of bytes.toString('latin1').match(/[0-\xff]+/g) ?? []) {
      if (!/[\x80-\xff]/.test(word)) continue;
      const piece = Buffer.from(`${word} `, 'latin1');
      if (isUtf8(piece)) good++;
      else bad++;
      if (sampled < SAMPLE_BYTES) sampled += sample[sample.push(piece) - 1]!.length;
    }
  };
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const end =
      bytes.findLastIndex((byte) => byte < 0x30) + 1 || (bytes.length > SAMPLE_BYTES ? bytes.length : 0);
    look(bytes.subarray(0, end));
    rest = bytes.subarray(end);
    if (sampled >= SAMPLE_BYTES && bad > good) break;
  }
  if (whole) look(rest);
  if (bad === 0) return { label: 'utf-8' };
  if (good >= bad) return { label: 'utf-8', damaged: true };
  const bytes = Buffer.concat(sample);
  const label = likeliestCodePage(bytes);
  const words = new TextDecoder(label).decode(bytes).match(/[^ -@[-`{-~]+/g) ?? [];
  const foreign = words.filter((word) => /\P{ASCII}/u.test(word));
  return { label, example: (foreign.find((word) => word.length > 3) ?? foreign[0])?.slice(0, 30) };
}
