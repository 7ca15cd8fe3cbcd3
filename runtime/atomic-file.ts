import { randomBytes } from 'node:crypto';
import { access, constants, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/**
 * Replaces a file so that a crash or a full disk leaves the old bytes or the new ones, never a mix.
 * It keeps the file's permissions and owner, and writes through a symbolic link.
 * (write-file-atomic takes a short write for a whole one, and replaces read-only files.)
 */
export async function writeAtomically(
  path: string,
  content: Uint8Array | string | AsyncIterable<Uint8Array>,
): Promise<void> {
  const target = await followLinks(path);
  const before = await stat(target).catch(() => undefined);
  if (before) await access(target, constants.W_OK);
  const temporary = join(dirname(target), `.jayvee-${randomBytes(6).toString('hex')}.tmp`);
  try {
    const file = await open(temporary, 'wx', before?.mode);
    try {
      await writeFile(file, content);
      if (before) {
        // Only root may give a file away, and some file systems know neither owners nor modes.
        await file.chown(before.uid, before.gid).catch(() => undefined);
        await file.chmod(before.mode).catch(() => undefined);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Like `realpath`, but the file at the end need not exist yet. */
export async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
  }
}
