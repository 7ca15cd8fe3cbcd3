/** Far above real use. Past one of these a block fails at once, rather than when memory runs out. */
export const limits = {
  /** Characters in one line of text, or in one quoted field. */
  lineLength: 32 * 1024 * 1024,
  /** Cells in one row of a sheet. */
  columns: 100_000,
  /** Blocks in one pipeline, with its composites opened up. */
  blocks: 10_000,
  redirects: 21,
  /** How long a download may bring nothing, unless JAYVEE_STALL_SECONDS says otherwise. */
  stallSeconds: 30,
  /** The longest wait that a server's `Retry-After` can ask for. */
  retryAfterMinutes: 10,
  responseHeaderBytes: 2 ** 20,
  /** Compressions of one download, one upon the other. */
  contentEncodings: 5,
  archiveEntries: 100_000,
  /** An archive or a compressed download may expand to this many bytes, or to `expansionRatio` times its size if that is more. */
  expansionBytes: 2 ** 30,
  expansionRatio: 200,
  /** A GTFS Realtime feed is decoded whole. */
  realtimeFeedBytes: 128 * 2 ** 20,
  /** What DuckDB keeps in memory for all blocks of a pipeline. The rest goes to disk. */
  engineMegabytes: 288,
  /** The columns that the values of one column can become. */
  pivotColumns: 5000,
} as const;
