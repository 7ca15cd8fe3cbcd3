import { isAbsolute, relative, sep } from 'node:path';
import type { DownloadOptions } from '../io/http/download-types.ts';
import { download } from '../io/http/download.ts';
import { localFile, type DataFile } from './data-file.ts';

export function isWebAddress(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** Fetches the file once, since working out how it reads takes several passes. */
export async function downloadedFile(
  url: string,
  target: string,
  options: DownloadOptions,
): Promise<DataFile> {
  const { name } = await download(url, target, options);
  return localFile(target, name || new URL(url).hostname);
}

/** How a pipeline that runs in `folder` names a file: relative if it lies inside, so that both can move together. */
export function pathFrom(folder: string, file: string): string {
  const inside = relative(folder, file);
  const path = inside.split(sep)[0] === '..' || isAbsolute(inside) ? file : inside;
  return path.split(sep).join('/');
}
