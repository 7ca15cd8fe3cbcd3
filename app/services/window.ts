import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import type { Service } from '../contract/call.ts';
import type { windowCalls } from '../contract/window.ts';
import type { Session } from '../session.ts';

export function windowService({ shell, studioFolder }: Session): Service<typeof windowCalls> {
  return {
    getLaunch: () => ({ host: shell.host, file: shell.fileToOpen(), studioFolder }),
    createStudioFolder: () =>
      mkdir(studioFolder, { recursive: true }).then(
        () => studioFolder,
        () => homedir(),
      ),
    setMenu: (actions) => shell.setMenu?.(actions),
    setDocumentState: (state) => shell.setDocumentState?.(state),
    closeWindow: () => shell.closeWindow?.(),
  };
}
