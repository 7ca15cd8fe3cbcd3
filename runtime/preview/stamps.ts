// A stamp is a text that changes when its file or folder does.
import { createHash } from 'node:crypto';
import { opendir, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** So that a path which is half typed, such as `/`, does not hold up the preview. */
const ENTRIES_STAMPED = 10_000;
/** Each is looked at twice a second. */
const ENTRIES_WATCHED = 200;

type Watch = ((path: string) => void) | undefined;

/** `device` for what a look would use up, such as a named pipe. */
export async function fileStamp(path: string, watch?: Watch): Promise<string> {
  watch?.(path);
  const facts = await stat(path).catch(() => undefined);
  if (!facts) return 'absent';
  if (!facts.isFile() && !facts.isDirectory()) return 'device';
  return [facts.ino, facts.size, facts.mtimeMs, facts.ctimeMs].join();
}

export async function folderStamp(path: string, watch: Watch): Promise<string> {
  const hash = createHash('sha1').update(await fileStamp(path, watch));
  let seen = 0;
  try {
    for await (const { parentPath, name } of await opendir(path, { recursive: true })) {
      const entry = join(parentPath, name);
      hash.update(entry).update(await fileStamp(entry, seen < ENTRIES_WATCHED ? watch : undefined));
      if (++seen === ENTRIES_STAMPED) break;
    }
  } catch {
    // The block that reads the folder says what is wrong with it.
  }
  return hash.digest('base64');
}
