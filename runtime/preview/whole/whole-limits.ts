/** What the previews of blocks that see a whole table may take. */
export interface WholeLimits {
  /** How long a question waits for such blocks before it is answered without them. */
  patienceMilliseconds: number;
  /** How long one may work, and how much longer for each `bytesPerTime` of cached input. */
  seconds: number;
  bytesPerTime: number;
  /** So many times as long, once the user has started it again. */
  restartFactor: number;
  /** A result is cut at these, unless its input is as large. */
  resultRows: number;
  resultBytes: number;
  /** On disk, for all cached tables of a window. */
  cachedBytes: number;
  queriesAtOnce: number;
  /** Before a query gives way to one that waits. */
  headStartMilliseconds: number;
}

export const wholeLimits: WholeLimits = {
  patienceMilliseconds: 1200,
  seconds: 30,
  bytesPerTime: 25e6,
  restartFactor: 4,
  resultRows: 1_000_000,
  resultBytes: 2 ** 29,
  cachedBytes: 8e9,
  queriesAtOnce: 3,
  headStartMilliseconds: 2000,
};
