import { importPath } from '../sources/import-path.ts';

export type ListFolder = (
  folder: string,
) => Promise<{ name: string; path: string; kind: 'file' | 'folder' }[]>;

const MOST_FOLDERS = 50;
const MOST_FILES = 200;

/**
 * The `.jv` files that a file might import or be imported by: those in its folder and two levels down, and
 * in the folder above. The folders beside its own count only if the one above looks like a project's.
 */
export async function filesNear(path: string, listFolder: ListFolder): Promise<string[]> {
  const list: ListFolder = (folder) => listFolder(folder).catch(() => []);
  const above = importPath(path, '..');
  const isProject = (await list(above)).some(({ name }) => name === '.git' || name.endsWith('.jv'));
  const depths = new Map([
    [importPath(path, '.'), 2],
    [above, isProject ? 1 : 0],
  ]);
  const files = new Set<string>();
  // The map grows while it is walked, nearest folders first.
  for (const [folder, depth] of depths)
    for (const { name, path: entry, kind } of await list(folder)) {
      if (kind === 'file' && name.endsWith('.jv')) files.add(entry);
      const isWorthLooking = kind === 'folder' && depth > 0 && !/^(\.|node_modules$)/.test(name);
      if (isWorthLooking && depths.size < MOST_FOLDERS && !depths.has(entry)) depths.set(entry, depth - 1);
    }
  return [...files].slice(0, MOST_FILES);
}
