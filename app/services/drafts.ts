import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../../runtime/files/atomic-file.ts';
import { fileFailure } from '../../runtime/files/file-failure.ts';
import type { Service } from '../contract/call.ts';
import { draft, type Draft, type draftCalls } from '../contract/drafts.ts';
import type { Session } from '../session.ts';
import { createQueue } from '../storage/in-turn.ts';

const storedDraft = draft.extend({ version: z.literal(1) });

/** Shared by all windows, so that a reloaded one finds what its former self was still writing. */
const inTurn = createQueue();

/** The drafts of this host's open windows. */
const held = new Set<string>();

/** A draft is `drafts/PROCESS-RANDOM.json`. The name tells other hosts whether its window may be open. */
export function draftService({ home, closed }: Session): Service<typeof draftCalls> {
  const folder = join(home, 'drafts');
  const name = `${process.pid}-${randomUUID()}.json`;
  const own = join(folder, name);
  held.add(name);
  closed.addEventListener('abort', () => held.delete(name));

  return {
    keepDraft: ({ draft: content, former }) =>
      inTurn(async () => {
        try {
          if (content) {
            await mkdir(folder, { recursive: true, mode: 0o700 });
            await writeAtomically(own, JSON.stringify({ version: 1, ...content }));
          } else {
            await rm(own, { force: true });
          }
          if (former && former !== name) await rm(join(folder, former), { force: true });
          return name;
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
            await rename(file, own).then(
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

/** Newest first. */
async function abandonedDrafts(folder: string): Promise<string[]> {
  const bootTime = Date.now() - uptime() * 1000;
  const drafts: { file: string; written: number }[] = [];
  for (const name of await readdir(folder).catch(() => [])) {
    const file = join(folder, name);
    const written = (await stat(file).catch(() => undefined))?.mtimeMs;
    if (written === undefined || !name.endsWith('.json') || held.has(name)) continue;
    // After a restart of the machine, the same process number belongs to some other program.
    if (written < bootTime || !isOtherLiveProcess(Number.parseInt(name))) drafts.push({ file, written });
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
    const { version: _, ...content } = storedDraft.parse(JSON.parse(await readFile(file, 'utf8')));
    return content;
  } catch {
    return undefined;
  }
}
