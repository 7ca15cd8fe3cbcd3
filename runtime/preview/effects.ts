import { access } from 'node:fs/promises';
import { dirname, isAbsolute, resolve } from 'node:path';
import { builtinBlocks } from '../blocks/registry.ts';
import { foreignShare } from '../io/files/network-shares.ts';
import { shownUrl } from '../io/http/shown-url.ts';
import type { PipelinePlan } from '../plan/plan.ts';
import { placeOfDatabase, type Connection } from '../io/postgres/connection.ts';
import type { FileRead, RunEffects } from './preview.ts';

const PARENTS_SEARCHED = 4;

/** What running these pipelines would read, contact and overwrite. It looks at nothing but the plans. */
export function effectsOf(plans: PipelinePlan[], workingFolder: string): RunEffects {
  const effects: RunEffects = { reads: [], contacts: [], writes: [], unknown: [] };
  for (const { name: pipeline, blocks } of plans) {
    for (const { name: block, type, input, output, properties, obstacle } of blocks) {
      const of = { pipeline, block };
      const text = (property: string): string => properties[property] as string;
      if (!Object.hasOwn(builtinBlocks, type) || (obstacle && (input === 'None' || output === 'None'))) {
        effects.unknown.push({ ...of, type });
      } else if (type === 'LocalFileExtractor') {
        effects.reads.push({
          ...of,
          written: text('filePath'),
          path: resolve(workingFolder, text('filePath')),
        });
      } else if (type === 'HttpExtractor') {
        // As it is requested: written in another way, an address can seem to name another server.
        effects.contacts.push({ ...of, place: shownUrl(URL.parse(text('url'))?.href ?? text('url')) });
      } else if (type === 'CSVFileLoader') {
        effects.writes.push({
          ...of,
          kind: 'csv',
          place: resolve(workingFolder, text('file')),
          appends: false,
        });
      } else if (type === 'SQLiteLoader') {
        const place = resolve(workingFolder, text('file'));
        effects.writes.push({
          ...of,
          kind: 'sqlite',
          place,
          table: text('table'),
          appends: !properties.dropTable,
        });
      } else if (type === 'PostgresLoader') {
        const place = placeOfDatabase(properties as unknown as Connection);
        effects.contacts.push({ ...of, place });
        effects.writes.push({
          ...of,
          kind: 'postgres',
          place,
          schema: text('schema') || undefined,
          table: text('table'),
          appends: !properties.dropTable,
        });
      }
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
    write.kind === 'postgres' ? write : { ...write, exists: await exists(write.place, allowed) },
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
