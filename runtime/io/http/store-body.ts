import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { decodeContent } from './content-encoding.ts';
import type { Download, DownloadOptions } from './download-types.ts';

interface StoreOptions extends Pick<DownloadOptions, 'headBytes' | 'onProgress' | 'signal'> {
  /** Its name or its type says so. */
  isGzFile: boolean;
  onActivity: () => void;
}

export async function storeBody(
  response: IncomingMessage,
  target: string,
  { headBytes = Infinity, onProgress, signal, isGzFile, onActivity }: StoreOptions,
): Promise<Omit<Download, 'name'>> {
  const { 'content-length': length, 'content-encoding': encodings = '' } = response.headers;
  const announced = length === undefined ? undefined : Number(length);
  let received = 0;

  async function* arriving(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        onActivity();
        received += chunk.length;
        onProgress?.(received, announced);
        yield chunk;
      }
    } catch (error) {
      if (error !== response.errored) throw error;
      const of = announced === undefined ? '' : ` of ${announced}`;
      throw new Error(`it was cut short after ${received}${of} bytes`);
    }
  }

  const isEmpty = announced === 0 || response.statusCode === 204;
  const { chunks, undone } = await decodeContent(arriving(), isEmpty ? '' : encodings, {
    isGzFile,
    receivedBytes: () => received,
  });
  const total = undone.length === 0 ? announced : undefined;
  const wasGzipped = undone.includes('gzip');
  let size = 0;
  let head = '';
  await using file = await open(target, 'w', 0o600);
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    if (head.length < 4) head += chunk.toString('latin1', 0, 4);
    await file.appendFile(chunk);
    onActivity();
    size += chunk.length;
    if (size > headBytes && size !== total && !head.startsWith('PK\x03\x04')) {
      return { size, total, wasGzipped, complete: false };
    }
  }
  return { size, total, wasGzipped, complete: true };
}
