import { access } from 'node:fs/promises';
import { dirname, isAbsolute, resolve } from 'node:path';
import { foreignShare } from '../io/files/network-shares.ts';
import { areEffectsKnown, readsOf, serverOf, writesOf } from '../plan/block-effects.ts';
import type { PipelinePlan } from '../plan/plan.ts';
import type { FileRead, RunEffects } from './preview.ts';

const PARENTS_SEARCHED = 4;

/** What running these pipelines would read, contact and overwrite. It looks at nothing but the plans. */
export function effectsOf(plans: PipelinePlan[], workingFolder: string): RunEffects {
  const effects: RunEffects = { reads: [], contacts: [], writes: [], unknown: [] };
  for (const { name: pipeline, blocks } of plans) {
    for (const block of blocks) {
      const of = { pipeline, block: block.name };
      if (!areEffectsKnown(block)) {
        effects.unknown.push({ ...of, type: block.type });
        continue;
      }
      for (const { written } of readsOf(block))
        effects.reads.push({ ...of, written, path: resolve(workingFolder, written) });
      const server = serverOf(block);
      if (server !== undefined) effects.contacts.push({ ...of, place: server });
      for (const write of writesOf(block, workingFolder)) effects.writes.push({ ...of, ...write });
    }
  }
  return effects;
}

/** Adds which of the files are there, and where a missing input would be found from. */
export async function withFilesLookedUp(
  effects: RunEffects,
  workingFolder: string,
  allowed: string[],
): Promise<RunEffects> {
  const writes = effects.writes.map(async (write) =>
    write.isOnServer ? write : { ...write, exists: await exists(write.place, allowed) },
  );
  return {
    ...effects,
    reads: await Promise.all(effects.reads.map((read) => lookedUp(read, workingFolder, allowed))),
    writes: await Promise.all(writes),
  };
}

async function lookedUp(read: FileRead, workingFolder: string, allowed: string[]): Promise<FileRead> {
  const isThere = await exists(read.path, allowed);
  if (isThere !== false) return isThere ? { ...read, missing: false } : read;
  let folder = workingFolder;
  for (let level = 0; level < PARENTS_SEARCHED && !isAbsolute(read.written); level++) {
    folder = dirname(folder);
    if (await exists(resolve(folder, read.written), allowed))
      return { ...read, missing: true, foundFrom: folder };
  }
  return { ...read, missing: true };
}

/** Unknown on a network share that the user has not allowed. */
async function exists(path: string, allowed: string[]): Promise<boolean | undefined> {
  if (foreignShare(path, allowed)) return undefined;
  return access(path).then(
    () => true,
    () => false,
  );
}
