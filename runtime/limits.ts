/** Far above real use. Past one of these a block fails at once, rather than when memory runs out. */
export const limits = {
  /** Characters in one line of text, or in one quoted field. */
  lineLength: 32 * 1024 * 1024,
  /** Cells in one row of a sheet. */
  columns: 100_000,
} as const;
