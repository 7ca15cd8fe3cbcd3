import type { TableBatch, TableCell } from '../values.ts';

const linesPerFile = 2 ** 32;

/** A row's file and line as one number, which is cheap to take along through a query. */
export class Origins {
  /** The first stands for the rows of batches that name no files. */
  private readonly files: (string | null | undefined)[] = [undefined];
  private readonly numbers = new Map<string | null, number>();

  of({ lines, files }: TableBatch): number[] {
    return files ? lines.map((line, row) => this.numberOf(files[row]!) * linesPerFile + line) : lines;
  }

  /** `file` is that of rows whose batch named none. */
  unpack(origins: TableCell[], file?: string | null): Pick<TableBatch, 'lines' | 'files'> {
    const numbers = origins as number[];
    if (this.files.length === 1 && file === undefined) return { lines: numbers };
    return {
      lines: numbers.map((origin) => origin % linesPerFile),
      files: numbers.map((origin) =>
        origin < linesPerFile ? (file ?? null) : (this.files[Math.floor(origin / linesPerFile)] ?? null),
      ),
    };
  }

  private numberOf(file: string | null): number {
    if (!this.numbers.has(file)) this.numbers.set(file, this.files.push(file) - 1);
    return this.numbers.get(file)!;
  }
}
