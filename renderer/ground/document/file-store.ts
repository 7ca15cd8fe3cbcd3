import { create } from 'zustand';
import type { SourceFormat, StoredDocument } from '../../../app/contract/documents.ts';
import type { FileSettings } from '../../../app/contract/settings.ts';
import { updateSettings, useSettings } from '../host/settings.ts';
import { isUnsaved, useDocument } from './document-store.ts';
import { folderOf } from './paths.ts';

const RECENT_FILES = 12;

export const plainFormat: SourceFormat = { encoding: 'utf-8', byteOrderMark: false };

/** What is known of the open document's file. Its path and text are in the document store. */
interface FileState {
  /** Where the pipeline's relative paths start. Empty until the first document is open. */
  workingFolder: string;
  /** The user made this file, or has seen what it reads, contacts and overwrites. */
  trusted: boolean;
  /** The network shares that the user has allowed it to read outside a run. */
  shares?: string[];
  format: SourceFormat;
  /** Of the file as it was last read or saved. Null if there was none. */
  stamp: string | null;
  /** What another program has put into the file while there were unsaved changes here. */
  conflict?: StoredDocument;
  /** Another program has removed the file, or left it unreadable for this reason. */
  lost?: string;
}

export const useFile = create<FileState>(() => ({
  workingFolder: '',
  trusted: true,
  format: plainFormat,
  stamp: null,
}));

/** Whether the text in the editor is the only copy. */
export function hasUnsavedWork(): boolean {
  const { conflict, lost } = useFile.getState();
  return isUnsaved(useDocument.getState()) || !!conflict || !!lost;
}

export function setWorkingFolder(workingFolder: string): void {
  useFile.setState({ workingFolder });
  rememberFile();
}

export function trustFile(): void {
  useFile.setState({ trusted: true });
  rememberFile();
}

export function allowShares(added: string[]): void {
  const { shares = [] } = useFile.getState();
  if (added.every((share) => shares.includes(share))) return;
  useFile.setState({ shares: [...new Set([...shares, ...added])] });
  rememberFile();
}

/** Puts the open file first among the recent ones, and stores what the user chose for it. */
export function rememberFile(): void {
  const { path } = useDocument.getState();
  if (path === undefined) return;
  const { workingFolder, trusted, shares, stamp } = useFile.getState();
  const chosen: FileSettings = {
    trusted,
    shares,
    ...(workingFolder !== folderOf(path) && { workingFolder }),
  };
  const others = useSettings.getState().recentFiles.filter((recent) => recent !== path);
  const recentFiles = stamp === null ? others : [path, ...others].slice(0, RECENT_FILES);
  updateSettings({ files: { [path]: chosen }, recentFiles });
}
