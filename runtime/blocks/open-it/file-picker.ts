import { archivePath, matchingPath } from '../../io/archive/archive.ts';
import type { BlockExecutor } from '../../executor.ts';
import { offeredNames } from '../../offered-names.ts';
import type { ArchiveValue, FileValue } from '../../values.ts';

export default {
  run(input, context) {
    const { path } = context.properties;
    const wanted = archivePath(path);
    if (wanted === undefined) throw context.error(`"${path}" climbs above the root of the archive.`, 'path');
    const paths = input.entries.map((entry) => `/${entry.path}`);
    try {
      const found = matchingPath(wanted, paths);
      if (found !== undefined) return input.open(found.slice(1));
    } catch (error) {
      throw context.error((error as Error).message, 'path');
    }
    const folder = `${wanted.normalize()}/`;
    const inside = paths.filter((other) => wanted === '/' || other.normalize().startsWith(folder));
    throw context.error(
      inside.length > 0
        ? `"${path}" is a folder of the archive, not a file. ${offeredNames(wanted, inside)}`
        : `The archive has no file "${path}". ${offeredNames(wanted, paths)}`,
      'path',
    );
  },
} satisfies BlockExecutor<ArchiveValue, FileValue, { path: string }>;
