import { existsSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { safeName, stemOf } from '../../runtime/detect/names.ts';
import type { DataSource, NewPipelinePaths } from '../contract/start.ts';

/** Beside the data if possible, else in a new folder of its own. Neither it nor its run replaces a file. */
export async function newPipelinePaths(
  source: DataSource,
  name: string,
  studioFolder: string,
): Promise<NewPipelinePaths> {
  const stem = stemOf(safeName(name));
  const isBeside = source.kind === 'file' && (await isWritable(dirname(source.path)));
  for (let number = 1; ; number++) {
    const numbered = number === 1 ? stem : `${stem}-${number}`;
    const folder = isBeside ? dirname(source.path) : join(studioFolder, numbered);
    const base = isBeside ? numbered : stem;
    const place = {
      folder,
      pipeline: `${base}.jv`,
      targets: { sqlite: `${base}.sqlite`, csv: `${base}-clean.csv` },
    };
    const files = [place.pipeline, ...Object.values(place.targets)].map((file) => join(folder, file));
    if (!(isBeside ? files : [folder]).some((path) => existsSync(path))) return place;
  }
}

function isWritable(folder: string): Promise<boolean> {
  return access(folder, constants.W_OK).then(
    () => true,
    () => false,
  );
}
