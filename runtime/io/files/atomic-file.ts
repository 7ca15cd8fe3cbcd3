import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import {
  access,
  constants,
  mkdir,
  open,
  readlink,
  realpath,
  rename,
  stat,
  writeFile,
} from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { retryWhileHeld } from './retry-while-held.ts';
import { TemporaryFiles } from './temporary-files.ts';

type Content = Uint8Array | string | AsyncIterable<Uint8Array | string>;

/**
 * New content for a file. A crash or a full disk leaves the old bytes or the new ones, never a mix.
 * It keeps the file's permissions and owner, and writes through a symbolic link.
 * (write-file-atomic takes a short write for a whole one, and replaces read-only files.)
 */
export interface AtomicFile {
  /** Adds to what is written. */
  write(content: Content): Promise<void>;
  /** Ends the writing, and makes sure that the disk took it all. */
  finish(): Promise<void>;
  /** Puts the finished content in the file's place. */
  replace(): Promise<void>;
  /** Lets go of the temporary file, however far the work got. */
  close(): Promise<void>;
}

export interface AtomicOptions {
  /** Hands out the path to write to first. Its owner removes what is left there. */
  temporaryFile: (beside?: string) => string;
  /** Missing folders are made only by `replace`, so that a failure leaves none. */
  makeFolders?: boolean;
}

export async function openAtomically(
  path: string,
  { temporaryFile, makeFolders }: AtomicOptions,
): Promise<AtomicFile> {
  const before = await stat(path).catch(() => undefined);
  if (before?.isDirectory()) throw Object.assign(new Error('It is a folder.'), { code: 'EISDIR' });
  if (before) await access(path, constants.W_OK);
  // A device or a named pipe, such as /dev/stdout, must be written to and not replaced.
  const isDevice = before !== undefined && !before.isFile();
  const target = isDevice ? path : await followLinks(path);
  const beside = makeFolders ? join(nearestFolder(target), basename(target)) : target;
  const temporary = temporaryFile(isDevice ? undefined : beside);
  const file = await open(temporary, 'wx', before?.mode);
  return {
    write: (content) => writeFile(file, content),
    async finish() {
      if (before && !isDevice) {
        // Only root may give a file away, and some file systems know neither owners nor modes.
        await file.chown(before.uid, before.gid).catch(() => undefined);
        await file.chmod(before.mode).catch(() => undefined);
      }
      await file.sync();
      await file.close();
    },
    async replace() {
      if (isDevice) return pipeline(createReadStream(temporary), createWriteStream(target));
      if (makeFolders) await mkdir(dirname(target), { recursive: true });
      await retryWhileHeld(() => rename(temporary, target));
    },
    close: () => file.close(),
  };
}

/** All steps of an `AtomicFile` at once. */
export async function writeAtomically(
  path: string,
  content: Content,
  options: Partial<AtomicOptions> = {},
): Promise<void> {
  const own = new TemporaryFiles();
  let file: AtomicFile | undefined;
  try {
    file = await openAtomically(path, { temporaryFile: (beside) => own.create(beside), ...options });
    await file.write(content);
    await file.finish();
    await file.replace();
  } finally {
    await file?.close();
    own.removeAll();
  }
}

/** Like `realpath`, but the file at the end need not exist yet. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
  }
}

function nearestFolder(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(folder) ? folder : nearestFolder(folder);
}
