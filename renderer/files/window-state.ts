import { fileNameOf, useDocument } from '../document/document-store.ts';
import { desktop, host, onHostEvent } from '../host/host.ts';
import { notifyFailure } from '../ui/toast.tsx';
import { endDrafts } from './drafts.ts';
import { hasUnsavedWork, useFile } from './file-store.ts';
import { mayLeaveDocument } from './save-file.ts';

/** Keeps the title in step with the document, and answers the desktop window's question before it closes. */
export function followWithWindow(): void {
  let shown = '';
  function show(): void {
    const state = useDocument.getState();
    const unsaved = hasUnsavedWork();
    const title = `${unsaved ? '• ' : ''}${fileNameOf(state)} – Jayvee Studio`;
    if (shown === title + state.path) return;
    shown = title + state.path;
    document.title = title;
    if (desktop) host.setDocumentState({ title, path: state.path ?? null, unsaved }).catch(notifyFailure);
  }
  useDocument.subscribe(show);
  useFile.subscribe(show);
  show();

  let asking = false;
  onHostEvent('closeRequested', () => {
    if (asking) return;
    asking = true;
    close()
      .catch(notifyFailure)
      .finally(() => (asking = false));
  });
}

async function close(): Promise<void> {
  if (!(await mayLeaveDocument())) return;
  await endDrafts();
  await host.closeWindow();
}
