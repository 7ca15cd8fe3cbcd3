import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { uptime } from 'node:os';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import { retryWhileHeld } from '../../runtime/io/files/retry-while-held.ts';
import type { Service } from '../contract/call.ts';
import { draft, type Draft, type draftCalls } from '../contract/drafts.ts';
import type { Session } from '../session.ts';
import { createQueue } from '../storage/task-queue.ts';

const storedDraft = draft.extend({ version: z.literal(1) });

/** Shared by all windows, so that a reloaded one finds what its former self was still writing. */
const inTurn = createQueue();

/** The drafts of this host's open windows. */
const held = new Set<{ file: string }>();

/** A draft is `drafts/PROCESS-KEY.json`. The name tells other hosts whether its window may be open. */
export function draftService({ home, closed }: Session): Service<typeof draftCalls> {
  const folder = join(home, 'drafts');
  const fileOf = (key: string): string => join(folder, `${process.pid}-${key}.json`);
  const own = { file: fileOf(randomUUID()) };
  held.add(own);
  closed.addEventListener('abort', () => held.delete(own));

  return {
    keepDraft: ({ draft: content, key }) =>
      inTurn(async () => {
        const file = fileOf(key);
        try {
          if (content) {
            await mkdir(folder, { recursive: true, mode: 0o700 });
            await writeAtomically(file, JSON.stringify({ version: 1, ...content }));
          } else {
            await remove(file);
          }
          if (own.file === file) return;
          // What this window recovered before it told its key, or stored with an earlier host.
          const former = (await filesIn(folder)).filter(
            (other) => other === own.file || other.endsWith(`-${key}.json`),
          );
          own.file = file;
          for (const other of former) if (other !== file) await remove(other);
        } catch (error) {
          throw fileFailure('keep a draft in', folder, error);
        }
      }),

    recoverDraft: ({ path }) =>
      inTurn(async () => {
        for (const file of await abandonedDrafts(folder)) {
          const found = await readDraft(file);
          if (found?.path !== path) continue;
          // Fails where another host was quicker.
          if (
            await retryWhileHeld(() => rename(file, own.file)).then(
              () => true,
              () => false,
            )
          )
            return found;
        }
        return null;
      }),

    listDrafts: () =>
      inTurn(async () => {
        const drafts = await Promise.all((await abandonedDrafts(folder)).map(readDraft));
        return drafts.flatMap((found) => (found ? [found.path] : []));
      }),
  };
}

function remove(file: string): Promise<void> {
  return retryWhileHeld(() => rm(file, { force: true }));
}

async function filesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).map((name) => join(folder, name));
}

/** Newest first. */
async function abandonedDrafts(folder: string): Promise<string[]> {
  const bootTime = Date.now() - uptime() * 1000;
  const drafts: { file: string; written: number }[] = [];
  for (const file of await filesIn(folder)) {
    const written = (await stat(file).catch(() => undefined))?.mtimeMs;
    if (written === undefined || !file.endsWith('.json') || held.values().some((own) => own.file === file))
      continue;
    // After a restart of the machine, the same process number belongs to some other program.
    if (written < bootTime || !isOtherLiveProcess(Number.parseInt(basename(file))))
      drafts.push({ file, written });
  }
  return drafts.sort((a, b) => b.written - a.written).map(({ file }) => file);
}

function isOtherLiveProcess(pid: number): boolean {
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** A damaged draft, or one from a newer release, is passed over and stays. */
async function readDraft(file: string): Promise<Draft | undefined> {
  try {
    const { version: _, ...content } = storedDraft.parse(
      JSON.parse(await retryWhileHeld(() => readFile(file, 'utf8'))),
    );
    return content;
  } catch {
    return undefined;
  }
}
