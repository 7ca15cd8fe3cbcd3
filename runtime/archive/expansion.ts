const ALWAYS_ALLOWED_BYTES = 2 ** 30;
const MAX_RATIO = 200;

/** Refuses an archive that is made to fill the disk or to keep a run busy for days. */
export function checkExpansion(name: string, packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes <= Math.max(ALWAYS_ALLOWED_BYTES, packedBytes * MAX_RATIO)) return;
  throw new Error(
    `"${name}" expands to more than 1 GB and more than ${MAX_RATIO} times its own size, which is the limit ` +
      'for an archive. If you trust it, unpack it first.',
  );
}
