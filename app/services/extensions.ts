import type { Service } from '../contract/call.ts';
import type { extensionCalls } from '../contract/extensions.ts';
import type { Session } from '../session.ts';
import type { SettingsFile } from '../storage/settings-file.ts';

interface UsableExtensions {
  paths: string[];
  libraries: string[];
  problems: string[];
}

/** The extensions in the user's settings that load. One that is broken or gone must not stop every run. */
export async function usableExtensions(settings: SettingsFile): Promise<UsableExtensions> {
  const usable: UsableExtensions = { paths: [], libraries: [], problems: [] };
  for (const path of (await settings.read()).extensions) {
    const { loadExtensions } = await import('../../runtime/extensions/load-extensions.ts');
    try {
      usable.libraries = (await loadExtensions([...usable.paths, path])).libraries;
      usable.paths.push(path);
    } catch (error) {
      usable.problems.push((error as Error).message);
    }
  }
  return usable;
}

export function extensionService({ settings }: Session): Service<typeof extensionCalls> {
  return {
    async getExtensions() {
      const { libraries, problems } = await usableExtensions(settings);
      return { libraries, problems };
    },
  };
}
