import { fileNameOf, useDocument } from '../../ground/document/document-store.ts';
import { hasUnsavedWork, useFile } from '../../ground/document/file-store.ts';
import { desktop, host } from '../../ground/host/host.ts';
import { useRun } from '../../ground/results/run-store.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { isRunning } from './closing.ts';

/** Keeps the title, and what the desktop window knows, in step with the document. */
export function followWithWindow(): void {
  let shown = '';
  function show(): void {
    const state = useDocument.getState();
    const unsaved = hasUnsavedWork();
    const running = isRunning();
    const title = `${unsaved ? '• ' : ''}${fileNameOf(state)} – Jayvee Studio`;
    if (shown === title + state.path + running) return;
    shown = title + state.path + running;
    document.title = title;
    if (desktop)
      host.setDocumentState({ title, path: state.path ?? null, unsaved, running }).catch(notifyFailure);
  }
  useDocument.subscribe(show);
  useFile.subscribe(show);
  useRun.subscribe(show);
  show();
}
