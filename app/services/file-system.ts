import { existsSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { writeAtomically } from '../../runtime/io/files/atomic-file.ts';
import { fileFailure } from '../../runtime/io/files/file-failure.ts';
import { foreignShare } from '../../runtime/io/files/network-shares.ts';
import type { Service } from '../contract/call.ts';
import type { fileSystemCalls, FolderEntry, FolderListing, NamedFolder } from '../contract/file-system.ts';
import type { Session } from '../session.ts';

export function fileSystemService({ shell, studioFolder }: Session): Service<typeof fileSystemCalls> {
  return {
    showFileDialog: (request) => shell.showFileDialog?.(request) ?? null,
    listFolder: ({ path }) => listFolder(resolve(path)).catch(failure('open', path)),
    listPlaces: () => places(studioFolder).filter(({ path }) => existsSync(path)),
    createFolder: ({ path }) => mkdir(path).catch(failure('create', path)),

    async resolvePath({ folder, path: typed }) {
      const path = resolve(folder, typed.replace(/^~(?=$|[\\/])/, homedir));
      const facts = await stat(path).catch(() => undefined);
      return { path, kind: !facts ? 'missing' : facts.isDirectory() ? 'folder' : 'file' };
    },

    findWorkingFolder({ folder, inputs }) {
      const relative = inputs.filter((input) => !isAbsolute(input));
      const holdsAny = (place: NamedFolder): boolean =>
        relative
          .map((input) => join(place.path, input))
          .some((path) => !foreignShare(path, [folder]) && existsSync(path));
      const nearest = trailTo(folder).findLast(holdsAny);
      return nearest && nearest.path !== resolve(folder) ? nearest.path : null;
    },

    writeExport: ({ path, base64 }) =>
      writeAtomically(path, Buffer.from(base64, 'base64')).catch(failure('save', path)),

    async showInFolder({ path }) {
      await stat(path).catch(failure('show', path));
      await shell.showInFolder(resolve(path));
    },
  };
}

function failure(verb: string, path: string): (error: unknown) => never {
  return (error) => {
    throw fileFailure(verb, path, error);
  };
}

async function listFolder(folder: string): Promise<FolderListing> {
  const entries = await Promise.all(
    (await readdir(folder)).map(async (name): Promise<FolderEntry[]> => {
      const path = join(folder, name);
      const facts = await stat(path).catch(() => undefined);
      if (!facts?.isFile() && !facts?.isDirectory()) return [];
      const kind = facts.isFile() ? 'file' : 'folder';
      return [{ name, path, kind, bytes: facts.size, modified: facts.mtimeMs }];
    }),
  );
  return { path: folder, trail: trailTo(folder), entries: entries.flat() };
}

function trailTo(folder: string): NamedFolder[] {
  const path = resolve(folder);
  const parent = dirname(path);
  return parent === path ? [{ name: path, path }] : [...trailTo(parent), { name: basename(path), path }];
}

function places(studioFolder: string): NamedFolder[] {
  const drives = Array.from('CDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => ({
    name: `${letter}:`,
    path: `${letter}:\\`,
  }));
  return [
    { name: 'Jayvee Studio', path: studioFolder },
    { name: 'Home', path: homedir() },
    ...['Desktop', 'Documents', 'Downloads'].map((name) => ({ name, path: join(homedir(), name) })),
    ...(process.platform === 'win32' ? drives : [{ name: 'Computer', path: '/' }]),
  ];
}
