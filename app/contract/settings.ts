import { z } from 'zod';
import { nothing, path, takes } from './call.ts';

const fileSettings = z.object({
  /** Where relative paths start, if not in the file's own folder. */
  workingFolder: path.optional(),
  /** The user has seen what it reads, contacts and overwrites, and ran it. */
  trusted: z.boolean().optional(),
  /** The network shares that the user has allowed it to read outside a run. */
  shares: z.array(path).optional(),
});

export const settings = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  tourSeen: z.boolean(),
  /** False until the editor has opened its first document. */
  startedBefore: z.boolean(),
  /** Newest first. */
  recentFiles: z.array(path),
  /** For each group of panes, the size of each pane. */
  paneSizes: z.record(z.string(), z.record(z.string(), z.number())),
  extensions: z.array(path),
  /** By the path of the `.jv` file. */
  files: z.record(z.string(), fileSettings),
  window: z.object({ width: z.int().positive(), height: z.int().positive(), maximized: z.boolean() }),
});

export type Settings = z.infer<typeof settings>;
export type FileSettings = z.infer<typeof fileSettings>;

export const settingsCalls = {
  /** `problem` says why the stored settings are not in use. */
  getSettings: takes(nothing).gives<{ settings: Settings; problem?: string }>(),
  /** Replaces the fields given. `paneSizes` and `files` are merged key by key. */
  updateSettings: takes(settings.partial()).gives<Settings>(),
};

export interface SettingsEvents {
  settingsChanged: Settings;
}
