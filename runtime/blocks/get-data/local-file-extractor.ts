import { open, type FileHandle, type FileReadResult } from 'node:fs/promises';
import { basename } from 'node:path';
import type { BlockExecutor } from '../../executor.ts';
import { fileFailure } from '../../io/files/file-failure.ts';
import type { FileValue } from '../../values.ts';

/** Small enough that the rows made from one chunk are gone before the next garbage collection. */
const chunkSize = 64 * 1024;

export default {
  async run(_input, context) {
    const path = context.resolvePath(context.properties.filePath);
    const fail = (error: unknown): never => {
      throw context.error(fileFailure('read', path, error).message, 'filePath');
    };
    const file = await open(path).catch(fail);
    context.defer(() => file.close());
    const stats = await file.stat();
    if (stats.isDirectory()) fail({ code: 'EISDIR' });
    return {
      kind: 'file',
      name: basename(path),
      // A named pipe has no size, and can be read only once.
      ...(stats.isFile() && { size: stats.size, path }),
      batches: chunksOf(file, fail),
    };
  },
} satisfies BlockExecutor<undefined, FileValue, { filePath: string }>;

async function* chunksOf(file: FileHandle, fail: (error: unknown) => never): AsyncGenerator<Uint8Array> {
  const read = (): Promise<FileReadResult<Buffer>> =>
    file.read(Buffer.allocUnsafe(chunkSize), 0, chunkSize, null);
  for (let reading = read(); ;) {
    const { buffer, bytesRead } = await reading.catch(fail);
    if (bytesRead === 0) return;
    // The disk fetches the next chunk while this one is parsed. Its failure counts only once it is asked for.
    reading = read();
    reading.catch(() => {});
    yield buffer.subarray(0, bytesRead);
  }
}
