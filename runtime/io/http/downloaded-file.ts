import { createReadStream } from 'node:fs';
import { formatOfFile } from '../archive/file-format.ts';
import type { BlockContext } from '../../executor.ts';
import type { FileValue } from '../../values.ts';
import type { Download } from './download-types.ts';

const DATA_FILE = /\.(csv|tsv|xlsx|zip|gz)$/i;

/** The value that a finished download at `path` gives to the next block. */
export async function downloadedFile(
  { name, size, total, wasGzipped }: Download,
  path: string,
  context: BlockContext<unknown>,
): Promise<FileValue> {
  const asksForData = DATA_FILE.test(URL.parse((context.properties as { url: string }).url)?.pathname ?? '');
  if ((!/\.html?$/i.test(name) || asksForData) && (await formatOfFile(path)) === 'html') {
    const message =
      'The server sent a web page, perhaps an error or login page. The address must lead to the file itself.';
    if (asksForData) throw context.error(message, 'url');
    context.warn(message, 'url');
  }
  return {
    kind: 'file',
    name,
    size: total ?? size,
    path,
    ...(wasGzipped && { wasGzipped }),
    batches: chunksOf(path),
  };
}

/** Opens the file only once it is read. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}
