import { createReadStream, createWriteStream, existsSync, type Stats } from 'node:fs';
import { access, constants, mkdir, open, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { followLinks } from './atomic-file.ts';
import type { BlockContext } from './executor.ts';

/** New content for a file, which takes its place all at once or not at all. */
export interface ReplacementFile {
  write(text: string): Promise<void>;
  /** Ends the writing, and makes sure that the disk took it all. */
  close(): Promise<void>;
  replace(): Promise<void>;
}

export async function replacementFile(
  path: string,
  context: BlockContext<unknown>,
): Promise<ReplacementFile> {
  const before = await stat(path).catch(() => undefined);
  if (before?.isDirectory()) throw Object.assign(new Error('It is a folder.'), { code: 'EISDIR' });
  if (before) await access(path, constants.W_OK);
  // A device or a named pipe, such as /dev/stdout, must be written to and not replaced.
  const isDevice = before !== undefined && !before.isFile();
  const target = isDevice ? path : await followLinks(path);
  const temporary = context.temporaryFile(
    isDevice ? undefined : join(nearestFolder(target), basename(target)),
  );
  const file = await open(temporary, 'wx', before?.mode);
  context.defer(() => file.close());

  const inherit = async ({ uid, gid, mode }: Stats): Promise<void> => {
    // Only root may give a file away, and some file systems know neither owners nor modes.
    await Promise.allSettled([file.chown(uid, gid), file.chmod(mode)]);
  };
  return {
    write: (text) => file.appendFile(text),
    async close() {
      if (before && !isDevice) await inherit(before);
      await file.sync();
      await file.close();
    },
    async replace() {
      if (isDevice) return pipeline(createReadStream(temporary), createWriteStream(target));
      await mkdir(dirname(target), { recursive: true });
      await rename(temporary, target);
    },
  };
}

/** Missing folders are made only at the end, so that a failed run leaves none. */
function nearestFolder(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(folder) ? folder : nearestFolder(folder);
}
