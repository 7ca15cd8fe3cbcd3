import { getCompileCacheDir } from 'node:module';
import { dirname } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** A thread does not inherit the cache of compiled code, without which it starts much more slowly. */
export function startWorker(file: URL, options: WorkerOptions): Worker {
  const cache = getCompileCacheDir();
  // Node adds a folder for its version to the one that it is given.
  const env = cache === undefined ? undefined : { NODE_COMPILE_CACHE: dirname(cache), ...process.env };
  return new Worker(file, { env, ...options });
}
