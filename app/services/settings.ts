import type { Service } from '../contract/call.ts';
import type { Settings, settingsCalls } from '../contract/settings.ts';
import type { Session } from '../session.ts';

export function settingsService(session: Session): Service<typeof settingsCalls> {
  const { settings, closed } = session;
  const announce = (changed: Settings): void => session.emit('settingsChanged', changed);
  settings.on('change', announce);
  closed.addEventListener('abort', () => settings.off('change', announce));

  return {
    getSettings: async () => ({ settings: await settings.read(), problem: settings.problem }),
    updateSettings: (change) => settings.update(change),
  };
}
