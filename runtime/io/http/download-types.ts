export interface DownloadOptions {
  signal?: AbortSignal;
  /** For the origin of the first address alone. */
  headers?: Iterable<readonly [name: string, value: string]>;
  followRedirects?: boolean;
  retries?: number;
  /** Milliseconds to wait before the retry with this number, from 1. The server may ask for more. */
  backoff?: (retry: number) => number;
  stallMilliseconds?: number;
  /** Stops after about this many bytes, unless the file is a zip, which cannot be read from its head. */
  headBytes?: number;
  /** Counts the bytes as they are sent, compressed or not. */
  onProgress?: (bytes: number, total: number | undefined) => void;
  onRetry?: (cause: string, waitMilliseconds: number) => void;
}

export interface Download {
  /** The last path segment of the final URL. */
  name: string;
  /** How many bytes were stored. */
  size: number;
  /** The size of the whole file, if the server announced it. */
  total?: number;
  /** False if `headBytes` cut it. */
  complete: boolean;
  /** It came with `Content-Encoding: gzip`, which has been undone. */
  wasGzipped: boolean;
}
