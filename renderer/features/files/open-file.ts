import type { SourceFormat } from '../../../app/contract/documents.ts';
import type { Draft } from '../../../app/contract/drafts.ts';
import { fileNameOf, openDocument, replaceText, useDocument } from '../../ground/document/document-store.ts';
import { plainFormat, rememberFile, useFile } from '../../ground/document/file-store.ts';
import { folderOf } from '../../ground/document/paths.ts';
import { desktop, host } from '../../ground/host/host.ts';
import { updateSettings, useSettings } from '../../ground/host/settings.ts';
import { showScreen } from '../../ground/screen/screen-store.ts';
import { messageOf, notify } from '../../ground/ui/toast.tsx';
import { base64Of } from './base64.ts';
import { mayLeaveDocument } from './save-file.ts';

interface Opening {
  /** The user made it, so its first run needs no review. */
  trusted?: boolean;
}

interface NewDocument extends Opening {
  format?: SourceFormat;
  /** Its text is not worth a question before it is left. */
  blank?: boolean;
}

// Each of these first asks about unsaved work, and gives false if the user stays with that.

/** Rejects with the reason if the file cannot be read. */
export async function openFile(path: string, { trusted }: Opening = {}): Promise<boolean> {
  if (path === useDocument.getState().path) {
    showScreen('editor');
    return true;
  }
  if (!(await host.readDocument({ path }))) {
    updateSettings({ recentFiles: useSettings.getState().recentFiles.filter((recent) => recent !== path) });
    throw new Error(`Could not open ${path}: it was moved or deleted.`);
  }
  return openWithDraft(path, { trusted });
}

/** The file, with the unsaved work on it that was left behind. Null: work that was never saved. */
export async function openWithDraft(path: string | null, opening: Opening = {}): Promise<boolean> {
  if (!(await mayLeaveDocument())) return false;
  await showFile(path, await host.recoverDraft({ path }), opening);
  return true;
}

/** A new document without a file. Until it is saved, it works in the user's Jayvee Studio folder. */
export async function openText(
  text: string,
  { trusted = true, format = plainFormat, blank }: NewDocument = {},
): Promise<boolean> {
  if (!(await mayLeaveDocument())) return false;
  const workingFolder = await host.createStudioFolder();
  useFile.setState({ workingFolder, trusted, format, stamp: null }, true);
  openDocument({ text, savedText: blank ? text : '' });
  showScreen('editor');
  return true;
}

export async function openDroppedDocument(file: File): Promise<boolean> {
  const path = desktop?.pathOf(file);
  if (path) return openFile(path);
  const { text, format } = await host.decodeDocument({ name: file.name, base64: await base64Of(file) });
  if (!(await openText(text, { format, trusted: false }))) return false;
  notify(
    `This is a copy of ${file.name}: a browser does not tell where a dropped file is. To edit the file itself, use File › Open.`,
  );
  return true;
}

/** Replaces the open document without asking. A file that is not there yet begins empty. */
export async function showFile(
  path: string | null,
  draft: Draft | null,
  { trusted }: Opening = {},
): Promise<void> {
  const stored =
    path === null
      ? null
      : await host.readDocument({ path }).catch((error: unknown) => {
          // A draft opens whatever has become of its file.
          if (!draft) throw error;
          notify(messageOf(error), { error: true });
          return null;
        });
  const chosen = path === null ? undefined : useSettings.getState().files[path];
  const ownFolder = path === null ? await host.createStudioFolder() : folderOf(path);
  const recovered = draft?.text === stored?.text ? null : draft;
  const changedSince = recovered && stored && stored.stamp !== recovered.stamp;

  useFile.setState(
    {
      workingFolder: chosen?.workingFolder ?? recovered?.workingFolder ?? ownFolder,
      trusted: trusted ?? chosen?.trusted ?? recovered?.trusted ?? !stored,
      shares: chosen?.shares,
      format: (recovered ?? stored)?.format ?? plainFormat,
      stamp: (recovered ?? stored)?.stamp ?? null,
      conflict: changedSince ? stored : undefined,
    },
    true,
  );
  openDocument({ path: path ?? undefined, text: stored?.text ?? '' });
  // As an edit, so that Undo leads back to what is on disk.
  if (recovered) {
    replaceText(recovered.text);
    notify(`Your unsaved work on ${fileNameOf(useDocument.getState())} is back.`);
  }
  rememberFile();
  showScreen('editor');
}
