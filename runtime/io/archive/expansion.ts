import { limits } from '../../limits.ts';

export const EXPANSION_LIMIT = `more than ${limits.expansionBytes / 2 ** 30} GB and more than ${limits.expansionRatio} times its own size`;

export function expandsTooFar(packedBytes: number, unpackedBytes: number): boolean {
  return unpackedBytes > Math.max(limits.expansionBytes, packedBytes * limits.expansionRatio);
}

/** Refuses an archive that is made to fill the disk or to keep a run busy for days. */
export function checkExpansion(name: string, packedBytes: number, unpackedBytes: number): void {
  if (!expandsTooFar(packedBytes, unpackedBytes)) return;
  throw new Error(
    `"${name}" expands to ${EXPANSION_LIMIT}, which is the limit for an archive. If you trust it, unpack it first.`,
  );
}
