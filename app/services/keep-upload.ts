import { createHash } from 'node:crypto';
import { constants, createReadStream } from 'node:fs';
import { copyFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { stemOf } from '../../runtime/detect/names.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';

/** Copies a file into the folder, unless it is there already, and gives its name there. It replaces nothing. */
export async function keepUpload(upload: string, folder: string, wanted: string): Promise<string> {
  const stem = wanted.startsWith(stemOf(wanted)) ? stemOf(wanted) : '';
  for (let number = 1; ; number++) {
    const name = number === 1 ? wanted : `${stem}-${number}${wanted.slice(stem.length)}`;
    const path = join(folder, name);
    try {
      await copyFile(upload, path, constants.COPYFILE_EXCL);
      return name;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileFailure('save', path, error);
    }
    if (await isSameFile(upload, path).catch(() => false)) return name;
  }
}

async function isSameFile(one: string, other: string): Promise<boolean> {
  const [own, theirs] = await Promise.all([stat(one), stat(other)]);
  return theirs.isFile() && own.size === theirs.size && (await hashOf(one)) === (await hashOf(other));
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}
