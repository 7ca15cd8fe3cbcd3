import { ipcMain, type IpcMainInvokeEvent, type BrowserWindow } from 'electron';
import type { Reply } from '../../app/contract/wire.ts';
import { openGate, type Gate } from '../../app/gate.ts';
import type { Session } from '../../app/session.ts';
import { PAGE_URL } from './app-scheme.ts';
import { channels } from './channels.ts';

const REFUSED: Reply = { ok: false, message: 'Only the editor may ask this.' };

/** Carries the contract over IPC, for the top frame of this one window. Gives the way to send it events. */
export function serveIpc(
  window: BrowserWindow,
  surroundings: Omit<Session, 'emit' | 'closed'>,
): Session['emit'] {
  const page = window.webContents;
  let current: { gate: Gate; closing: AbortController } | undefined;

  const emit: Session['emit'] = (event, payload) => {
    if (!page.isDestroyed()) page.send(channels.event, { event, payload });
  };

  function isEditor({ sender, senderFrame }: Pick<IpcMainInvokeEvent, 'sender' | 'senderFrame'>): boolean {
    return sender === page && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL);
  }

  function endSession(): void {
    current?.closing.abort();
    current = undefined;
  }

  ipcMain.on(channels.hello, (event) => {
    if (!isEditor(event)) return;
    endSession();
    const closing = new AbortController();
    const gate = openGate({
      ...surroundings,
      closed: closing.signal,
      emit(name, payload) {
        if (!closing.signal.aborted) emit(name, payload);
      },
    });
    current = { gate, closing };
  });
  ipcMain.handle(channels.call, (event, name: unknown, input: unknown) =>
    current && isEditor(event) ? current.gate(name, input) : REFUSED,
  );
  page.on('render-process-gone', endSession);
  // The page's own `destroyed` may come only when the app is quitting.
  window.on('closed', endSession);
  return emit;
}
