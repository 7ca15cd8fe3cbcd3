import type { Events } from './contract/contract.ts';
import type { PickRequest } from './contract/file-system.ts';
import type { DocumentState, Launch, MenuAction } from './contract/window.ts';
import type { SettingsFile } from './storage/settings-file.ts';

/** One window or tab, as its services see it. A reload begins a new session. */
export interface Session {
  emit<Name extends keyof Events>(event: Name, payload: Events[Name]): void;
  /** Aborts when the window has gone: stop its work then. */
  closed: AbortSignal;
  /** The folder of settings, drafts and caches. */
  home: string;
  /** Where documents go that have no place yet. It may not exist. */
  studioFolder: string;
  settings: SettingsFile;
  shell: Shell;
}

/** What differs between the hosts. */
export interface Shell {
  host: Launch['host'];
  fileToOpen(): string | null;
  showInFolder(path: string): void | Promise<void>;
  showFileDialog?(request: PickRequest): Promise<string | null>;
  setMenu?(actions: MenuAction[]): void;
  setDocumentState?(state: DocumentState): void;
  closeWindow?(): void;
  /** Tells a user who is looking elsewhere. */
  notify?(title: string, body: string): void;
}
