import { open, type FileHandle } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import type { BlockContext } from '../executor.ts';
import { fileFailure } from '../io/files/file-failure.ts';
import type { SheetBatch } from '../values.ts';

const CELLS_IN_MEMORY = 200_000;

/** Batches that must wait for the end of the sheet. All but the first few wait in a temporary file. */
export class HeldBatches {
  private readonly context: BlockContext<unknown>;
  private readonly inMemory: SheetBatch[] = [];
  private readonly spilledSizes: number[] = [];
  private cells = 0;
  private spill?: { path: string; file: FileHandle };

  constructor(context: BlockContext<unknown>) {
    this.context = context;
  }

  async add(batch: SheetBatch): Promise<void> {
    // A preview's sample is in memory anyway.
    if (this.cells < CELLS_IN_MEMORY || this.context.preview) {
      for (const row of batch.rows) this.cells += 1 + (row?.length ?? 0);
      this.inMemory.push(batch);
      return;
    }
    if (!this.spill) {
      const path = this.context.temporaryFile();
      const file = await open(path, 'w+');
      this.context.defer(() => file.close());
      this.spill = { path, file };
    }
    const { path, file } = this.spill;
    const bytes = serialize(batch);
    await file.appendFile(bytes).catch((error: unknown) => {
      throw this.context.error(fileFailure('write', path, error).message);
    });
    this.spilledSizes.push(bytes.length);
  }

  async *release(): AsyncGenerator<SheetBatch> {
    yield* this.inMemory.splice(0);
    let position = 0;
    for (const size of this.spilledSizes.splice(0)) {
      const { buffer } = await this.spill!.file.read(Buffer.allocUnsafe(size), 0, size, position);
      position += size;
      yield deserialize(buffer) as SheetBatch;
    }
  }
}
