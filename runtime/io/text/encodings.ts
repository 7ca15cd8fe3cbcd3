export interface ChunkDecoder {
  readonly encoding: string;
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** The standard reads any text under these labels as a single U+FFFD. TextDecoder refuses them. */
const replacementLabels = /^\s*(csiso2022kr|hz-gb-2312|iso-2022-(cn|cn-ext|kr)|replacement)\s*$/i;

/** Takes any WHATWG label, and leaves a byte order mark in place. Throws a `RangeError` for another word. */
export function decoderFor(label: string): ChunkDecoder {
  if (!replacementLabels.test(label)) return new TextDecoder(label, { ignoreBOM: true });
  let replaced = false;
  return {
    encoding: 'replacement',
    decode(bytes) {
      if (replaced || bytes.length === 0) return '';
      replaced = true;
      return '\uFFFD';
    },
  };
}
