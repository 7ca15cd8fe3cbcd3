import type { GridColumn, GridRows } from './grid-content.ts';

interface Content {
  columns: GridColumn[];
  rows: GridRows;
}

/** Puts each row's file first, beside its line, if any row knows it. */
export function withFiles({ columns, rows }: Content, origins: { file?: string }[]): Content {
  if (origins.every(({ file }) => file === undefined)) return { columns, rows };
  return {
    columns: [{ name: 'From file', isAside: true }, ...columns],
    rows: rows.map((cells, row) => [origins[row]!.file ?? null, ...cells]),
  };
}
