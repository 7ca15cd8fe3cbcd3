import type { Settings } from './settings.ts';

/** Apart from the schema, so that the page can have them without zod. */
export const defaultSettings: Settings = {
  theme: 'system',
  tourSeen: false,
  startedBefore: false,
  recentFiles: [],
  paneSizes: {},
  extensions: [],
  files: {},
  window: { width: 1440, height: 900, maximized: false },
};
