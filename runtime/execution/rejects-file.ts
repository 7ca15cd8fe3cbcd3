import { appendFileSync, closeSync, createReadStream, openSync } from 'node:fs';
import { resolve } from 'node:path';
import { neutraliseFormula } from '../../language/neutralise-formula.ts';
import { writeAtomically } from '../io/files/atomic-file.ts';
import { fileFailure } from '../io/files/file-failure.ts';
import type { RejectedRow } from '../report.ts';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';

const bufferLength = 64 * 1024;

/** Writes rows set aside as CSV that is safe to open in a spreadsheet: where and why, then the row's cells. */
export class RejectsFile {
  private readonly path: string;
  private readonly temporaryFiles: TemporaryFiles;
  /** The header depends on all rows, so they wait here. */
  private readonly body: string;
  private readonly descriptor: number;
  private readonly namesFiles: boolean;
  private buffer = '';
  private failure: unknown;
  private width = 0;
  private readonly headers = new Set<string[]>();

  /** With `namesFiles`, a column `file` follows `line`. */
  constructor(path: string, temporaryFiles: TemporaryFiles, namesFiles: boolean) {
    this.namesFiles = namesFiles;
    this.path = resolve(path);
    this.temporaryFiles = temporaryFiles;
    this.body = temporaryFiles.create();
    this.descriptor = openSync(this.body, 'w');
  }

  add({ pipeline, block, line, file = '', reason, cells }: RejectedRow, columns: string[]): void {
    this.headers.add(columns);
    this.width = Math.max(this.width, cells.length);
    this.buffer += csvLine([
      pipeline,
      block,
      String(line),
      ...(this.namesFiles ? [file] : []),
      reason,
      ...cells,
    ]);
    if (this.buffer.length > bufferLength) this.flush();
  }

  async finish(): Promise<void> {
    try {
      this.flush();
      closeSync(this.descriptor);
      if (this.failure) throw this.failure;
      await writeAtomically(this.path, this.content(), {
        temporaryFile: (beside) => this.temporaryFiles.create(beside),
        makeFolders: true,
      });
    } catch (error) {
      throw fileFailure('write', this.path, error);
    } finally {
      this.temporaryFiles.removeAll();
    }
  }

  private async *content(): AsyncGenerator<string | Uint8Array> {
    yield csvLine([
      'pipeline',
      'block',
      'line',
      ...(this.namesFiles ? ['file'] : []),
      'reason',
      ...this.cellNames(),
    ]);
    yield* createReadStream(this.body) as AsyncIterable<Buffer>;
  }

  /** A position has a name if no two blocks disagree about it. */
  private cellNames(): string[] {
    return Array.from({ length: this.width }, (_, position) => {
      const names = new Set([...this.headers].map((header) => header[position]).filter(Boolean));
      return names.size === 1 ? [...names][0]! : `cell ${position + 1}`;
    });
  }

  private flush(): void {
    try {
      if (!this.failure) appendFileSync(this.descriptor, this.buffer);
    } catch (error) {
      this.failure = error;
    }
    this.buffer = '';
  }
}

function csvLine(cells: (string | null)[]): string {
  const fields = cells.map((cell) => {
    const text = neutraliseFormula(cell ?? '');
    // Some spreadsheets split at semicolons and tabs, and would find a formula behind one.
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${fields.join(',')}\n`;
}
