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

/** A pipeline that reads `in.csv` into the table `Typed`, of an integer `n` and a text `t`. `rest` goes on. */
export function tablePipeline(rest: string): string {
  return `pipeline P {
  Source -> Csv -> Typed;
  block Source oftype LocalFileExtractor { filePath: "in.csv"; }
  block Csv oftype CSVFileInterpreter { enclosing: '"'; }
  block Typed oftype TableInterpreter { columns: ["n" oftype integer, "t" oftype text]; }
  ${rest}
}`;
}

/** With 8,000 rows, a SQLiteLoader writes while they still arrive. */
export function numberedCsv(rows: number): string {
  return `n,t\n${Array.from({ length: rows }, (_, row) => `${row},${'x'.repeat(100)}\n`).join('')}`;
}

/** Makes `out.sqlite` in the folder with these statements, and gives its path. */
export function oldDatabase(
  folder: string,
  sql = "create table t (old text); insert into t values ('kept')",
): string {
  const file = join(folder, 'out.sqlite');
  const database = new DatabaseSync(file);
  database.exec(sql);
  database.close();
  return file;
}
