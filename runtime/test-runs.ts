import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { onTestFinished } from 'vitest';

// For specs only.

/** A folder with these files, which is removed after the test. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'jayvee-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Each table with its columns' names and declared types. Only an integer beyond 2^53 is a bigint. */
export function tablesOf(file: string): Record<string, { columns: string[][]; rows: unknown[][] }> {
  const database = new DatabaseSync(file, { readBigInts: true, returnArrays: true });
  const all = (sql: string, ...values: string[]): unknown[][] =>
    database.prepare(sql).all(...values) as never;
  const plain = (cell: unknown): unknown =>
    typeof cell === 'bigint' && Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
  try {
    const names = all("select name from sqlite_master where type = 'table'").flat() as string[];
    return Object.fromEntries(
      names.map((name) => [
        name,
        {
          columns: all('select name, lower(type) from pragma_table_info(?)', name) as string[][],
          rows: all(`select * from "${name.replaceAll('"', '""')}"`).map((row) => row.map(plain)),
        },
      ]),
    );
  } finally {
    database.close();
  }
}
