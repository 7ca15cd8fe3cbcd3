import { open, type FileHandle } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { packColumn, unpackColumn, type PackedColumn } from '../../table/packed-column.ts';
import type { TableBatch, TableColumn } from '../../values.ts';
import { fileFailure } from './file-failure.ts';

export interface SpoolOptions {
  /** Gives a free path, which the caller removes in the end. It is asked only if one is needed. */
  temporaryFile: () => string;
  /** For the batches of a table, which are then stored in a faster form. */
  columns?: readonly TableColumn[] | undefined;
  /** Roughly how much may stay in memory. */
  memoryBytes?: number;
}

type Entry<Batch> = { batch: Batch; size: number } | { position: number; size: number };

/** Batches that must wait. All but the first few wait in a temporary file. */
export class Spool<Batch> {
  private readonly options: SpoolOptions;
  private readonly entries: (Entry<Batch> | undefined)[] = [];
  private taken = 0;
  private inMemory = 0;
  private file: Promise<FileHandle> | undefined;
  private path = '';
  private isClosed = false;
  /** The size of its file. */
  bytes = 0;

  constructor(options: SpoolOptions) {
    this.options = options;
  }

  get isEmpty(): boolean {
    return this.taken === this.entries.length;
  }

  /** One at a time. */
  async add(batch: Batch): Promise<void> {
    if (this.isClosed) return;
    if (this.inMemory < (this.options.memoryBytes ?? 2 ** 22)) {
      const size = sizeOf(batch);
      this.inMemory += size;
      this.entries.push({ batch, size });
      return;
    }
    const { columns, temporaryFile } = this.options;
    const bytes = serialize(columns ? packed(batch as TableBatch, columns) : batch);
    try {
      await (await (this.file ??= open((this.path = temporaryFile()), 'w+'))).appendFile(bytes);
    } catch (error) {
      throw fileFailure('write', this.path ? `the temporary file ${this.path}` : 'a temporary file', error);
    }
    this.entries.push({ position: this.bytes, size: bytes.length });
    this.bytes += bytes.length;
  }

  /** Removes the first batch. There must be one. */
  take(): Promise<Batch> {
    const entry = this.entries[this.taken]!;
    this.entries[this.taken++] = undefined;
    if ('batch' in entry) this.inMemory -= entry.size;
    return this.batchOf(entry);
  }

  /** All that it holds, as often as is wanted. */
  async *read(): AsyncGenerator<Batch> {
    for (const entry of this.entries.slice(this.taken)) yield await this.batchOf(entry!);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const file = await this.file?.catch(() => undefined);
    await file?.close();
  }

  private async batchOf(entry: Entry<Batch>): Promise<Batch> {
    if ('batch' in entry) return entry.batch;
    const { position, size } = entry;
    const { buffer, bytesRead } = await (await this.file!).read(Buffer.allocUnsafe(size), 0, size, position);
    if (bytesRead < size) throw new Error(`The temporary file ${this.path} was cut short.`);
    const stored: unknown = deserialize(buffer);
    return (this.options.columns ? unpacked(stored as PackedTableBatch) : stored) as Batch;
  }
}

interface PackedTableBatch {
  columns: PackedColumn[];
  lines: PackedColumn;
  files: PackedColumn | undefined;
}

function packed({ columns, lines, files }: TableBatch, types: readonly TableColumn[]): PackedTableBatch {
  return {
    // A later block may tell `invalid` from `missing`, whether or not the batch had to wait.
    columns: columns.map((cells, index) =>
      cells.includes(undefined) ? { kind: 'cells', cells } : packColumn(cells, types[index]!.type.primitive),
    ),
    lines: packColumn(lines, 'integer'),
    files: files && packColumn(files, 'text'),
  };
}

function unpacked({ columns, lines, files }: PackedTableBatch): TableBatch {
  return {
    columns: columns.map(unpackColumn),
    lines: unpackColumn(lines) as number[],
    ...(files && { files: unpackColumn(files) as string[] }),
  };
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return 16 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  let size = 16;
  for (const part of Array.isArray(value) ? value : Object.values(value)) size += sizeOf(part);
  return size;
}
