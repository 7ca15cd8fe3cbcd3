import { documentCalls, type DocumentEvents } from './documents.ts';
import { draftCalls } from './drafts.ts';
import { extensionCalls } from './extensions.ts';
import { exampleCalls } from './examples.ts';
import { fileSystemCalls } from './file-system.ts';
import { layoutCalls } from './layout.ts';
import { previewCalls, type PreviewEvents } from './previews.ts';
import { runCalls, type RunEvents } from './runs.ts';
import { settingsCalls, type SettingsEvents } from './settings.ts';
import { startCalls, type StartEvents } from './start.ts';
import { windowCalls, type WindowEvents } from './window.ts';

/** All that the editor can ask for, whatever the host. Each feature has its service in `app/services/`. */
export const contract = {
  ...documentCalls,
  ...draftCalls,
  ...extensionCalls,
  ...exampleCalls,
  ...fileSystemCalls,
  ...layoutCalls,
  ...previewCalls,
  ...runCalls,
  ...settingsCalls,
  ...startCalls,
  ...windowCalls,
};

export type Contract = typeof contract;

/** All that a host tells the editor unasked: each event's name and payload. */
export interface Events
  extends DocumentEvents, PreviewEvents, RunEvents, SettingsEvents, StartEvents, WindowEvents {}
