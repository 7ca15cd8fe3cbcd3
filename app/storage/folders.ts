import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder of settings, drafts and caches, where each system expects it. */
export function homeFolder(): string {
  const { JAYVEE_STUDIO_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (JAYVEE_STUDIO_HOME) return resolve(JAYVEE_STUDIO_HOME);
  if (process.platform === 'win32')
    return join(APPDATA || join(homedir(), 'AppData/Roaming'), 'jayvee-studio');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/jayvee-studio');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'jayvee-studio');
}

/** Where documents go that have no place yet. With `JAYVEE_STUDIO_HOME`, that folder holds them too. */
export function studioFolder(documents = join(homedir(), 'Documents')): string {
  if (process.env.JAYVEE_STUDIO_HOME) return join(homeFolder(), 'documents');
  return join(existsSync(documents) ? documents : homedir(), 'Jayvee Studio');
}
