import { hash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Download } from '../io/http/download-types.ts';
import { download } from '../io/http/download.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';
import type { PreviewDownload } from './preview.ts';

/** More than any sample needs. */
const HEAD_BYTES = 16 * 2 ** 20;

/** What came of fetching a URL for previews: a file, or why there is none. */
export interface FetchedCopy {
  fetchedAt: number;
  file?: Download & { path: string };
  failure?: string;
}

export function downloadOf({
  description,
  planProblem,
  properties,
}: PlannedBlock): PreviewDownload | undefined {
  if (!description.effects?.downloads || planProblem) return undefined;
  return {
    url: properties.url as string,
    followRedirects: properties.followRedirects as boolean,
    headers: [...(properties.headers as Map<string, string>)],
  };
}

export function downloadKey({ url, followRedirects, headers }: PreviewDownload): string {
  return hash('sha256', JSON.stringify([url, followRedirects, headers]), 'base64');
}

/** The copies that previews read instead of the network. They last until `signal` is aborted. */
export class Downloads {
  /** By `downloadKey`. */
  readonly fetched: Record<string, FetchedCopy> = {};
  private readonly underWay = new Map<string, Promise<void>>();
  private readonly temporaryFiles: TemporaryFiles;
  private readonly signal: AbortSignal;

  constructor(temporaryFiles: TemporaryFiles, signal: AbortSignal) {
    this.temporaryFiles = temporaryFiles;
    this.signal = signal;
  }

  fetch(wanted: PreviewDownload): Promise<void> {
    const key = downloadKey(wanted);
    if (!this.underWay.has(key)) {
      this.underWay.set(
        key,
        this.replace(key, wanted).finally(() => this.underWay.delete(key)),
      );
    }
    return this.underWay.get(key)!;
  }

  private async replace(key: string, { url, followRedirects, headers }: PreviewDownload): Promise<void> {
    const path = this.temporaryFiles.create();
    const before = this.fetched[key]?.file?.path;
    const outcome = await download(url, path, {
      followRedirects,
      headers,
      headBytes: HEAD_BYTES,
      signal: this.signal,
    }).then(
      (file) => ({ file: { ...file, path } }),
      (error: Error) => ({ failure: error.message }),
    );
    this.fetched[key] = { fetchedAt: Date.now(), ...outcome };
    // Where an open file cannot be removed, it goes with the other temporary files.
    if (before) await rm(dirname(before), { recursive: true }).catch(() => undefined);
  }
}
