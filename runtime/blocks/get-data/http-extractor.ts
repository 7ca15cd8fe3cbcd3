import type { BlockExecutor } from '../../executor.ts';
import { backoffMilliseconds } from '../../io/http/backoff.ts';
import { download } from '../../io/http/download.ts';
import { downloadedFile } from '../../io/http/downloaded-file.ts';
import type { FileValue } from '../../values.ts';

interface Settings {
  url: string;
  retries: number;
  retryBackoffMilliseconds: number;
  retryBackoffStrategy: string;
  followRedirects: boolean;
  headers: ReadonlyMap<string, string>;
}

export default {
  async run(_input, context) {
    const { url, retries, retryBackoffMilliseconds, retryBackoffStrategy, followRedirects, headers } =
      context.properties;
    const path = context.temporaryFile();
    const stored = await download(url, path, {
      signal: context.signal,
      retries,
      followRedirects,
      headers,
      backoff: (retry) => backoffMilliseconds(retryBackoffStrategy, retryBackoffMilliseconds, retry),
      onProgress: (bytes, total) => context.progress(bytes, total),
      onRetry: (cause) => context.warn(`An attempt failed: ${cause}.`, 'url'),
    }).catch((error: Error) => {
      context.signal.throwIfAborted();
      throw context.error(error.message, 'url');
    });
    return downloadedFile(stored, path, context);
  },
} satisfies BlockExecutor<undefined, FileValue, Settings>;
