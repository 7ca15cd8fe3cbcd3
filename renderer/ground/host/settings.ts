import { create } from 'zustand';
import { defaultSettings } from '../../../app/contract/default-settings.ts';
import type { Settings } from '../../../app/contract/settings.ts';
import { host, onHostEvent } from './host.ts';

/** The user's settings: the defaults until `loaded`. */
export const useSettings = create<Settings & { loaded: boolean }>(() => ({
  ...defaultSettings,
  loaded: false,
}));

let unanswered = 0;

// While our own changes are under way, the host's word is older than ours.
onHostEvent('settingsChanged', (settings) => {
  if (unanswered === 0) useSettings.setState(settings);
});

/** Gives the reason if the stored settings cannot be used. */
export async function loadSettings(): Promise<string | undefined> {
  const { settings, problem } = await host.getSettings();
  useSettings.setState({ ...settings, loaded: true });
  return problem;
}

/** Takes effect at once, and is stored in the background. `paneSizes` and `files` are merged key by key. */
export function updateSettings(change: Partial<Settings>): void {
  useSettings.setState(({ paneSizes, files }) => ({
    ...change,
    paneSizes: change.paneSizes ? { ...paneSizes, ...change.paneSizes } : paneSizes,
    files: change.files ? { ...files, ...change.files } : files,
  }));
  unanswered++;
  // Only a lost connection fails this, and that is shown already.
  void host
    .updateSettings(change)
    .catch(() => undefined)
    .finally(() => unanswered--);
}
