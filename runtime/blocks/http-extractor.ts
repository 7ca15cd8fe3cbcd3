import { createReadStream } from 'node:fs';
import { formatOfFile } from '../archive/file-format.ts';
import type { BlockContext, BlockExecutor } from '../executor.ts';
import { backoffMilliseconds } from '../http/backoff.ts';
import { download, type Download } from '../http/download.ts';
import type { FileValue } from '../values.ts';

interface Settings {
  url: string;
  retries: number;
  retryBackoffMilliseconds: number;
  retryBackoffStrategy: string;
  followRedirects: boolean;
}

export default {
  async run(_input, context) {
    const { url, retries, retryBackoffMilliseconds, retryBackoffStrategy, followRedirects } = context.properties;
    const path = context.temporaryFile();
    const stored = await download(url, path, {
      signal: context.signal,
      retries,
      followRedirects,
      backoff: (retry) => backoffMilliseconds(retryBackoffStrategy, retryBackoffMilliseconds, retry),
      onRetry: (cause) => context.warn(`An attempt failed: ${cause}.`, 'url'),
    }).catch((error: Error) => {
      context.signal.throwIfAborted();
      throw context.error(error.message, 'url');
    });
    return downloadedFile(stored, path, context);
  },
} satisfies BlockExecutor<undefined, FileValue, Settings>;

export async function downloadedFile(
  { name, size, total }: Download,
  path: string,
  context: BlockContext<unknown>,
): Promise<FileValue> {
  if (!/\.html?$/i.test(name) && (await formatOfFile(path)) === 'html') {
    context.warn(
      'The server sent a web page, perhaps an error or login page. The address must lead to the file itself.',
      'url',
    );
  }
  return {
    kind: 'file',
    name,
    size: total ?? size,
    path,
    batches: chunksOf(path),
  };
}

/** Opens the file only once it is read. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}
