import { limits } from '../limits.ts';

/** Refuses an archive that is made to fill the disk or to keep a run busy for days. */
export function checkExpansion(name: string, packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes <= Math.max(limits.expansionBytes, packedBytes * limits.expansionRatio)) return;
  throw new Error(
    `"${name}" expands to more than ${limits.expansionBytes / 2 ** 30} GB and more than ${limits.expansionRatio} times its own size, which is the limit ` +
      'for an archive. If you trust it, unpack it first.',
  );
}
