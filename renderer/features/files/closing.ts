import { hasUnsavedWork } from '../../ground/document/file-store.ts';
import { desktop, host, onHostEvent } from '../../ground/host/host.ts';
import { useRun } from '../../ground/results/run-store.ts';
import { ask } from '../../ground/ui/dialog.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { endDrafts } from './drafts.ts';
import { mayLeaveDocument } from './save-file.ts';

export const isRunning = (): boolean => useRun.getState().phase !== 'idle';

/** Asks before a window or tab closes with unsaved work or during a run. The host stops that run. */
export function askBeforeClosing(): void {
  // A tab can only have the browser ask.
  window.addEventListener('beforeunload', (event) => {
    if (!desktop && (hasUnsavedWork() || isRunning())) event.preventDefault();
  });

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
  if (!(await mayStopRun()) || !(await mayLeaveDocument())) return;
  await endDrafts();
  await host.closeWindow();
}

async function mayStopRun(): Promise<boolean> {
  if (!isRunning()) return true;
  const answer = await ask({
    title: 'Stop the run and close?',
    description: 'The run has not ended. What it has not finished writing stays as it was before.',
    answers: [{ value: true, label: 'Stop and close', danger: true }],
  });
  return answer === true;
}
