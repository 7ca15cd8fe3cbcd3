import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, Notification, screen, shell } from 'electron';
import type { Settings } from '../../app/contract/settings.ts';
import type { MenuAction } from '../../app/contract/window.ts';
import type { Shell } from '../../app/session.ts';
import { studioFolder } from '../../app/storage/folders.ts';
import type { SettingsFile } from '../../app/storage/settings-file.ts';
import { finishBeforeExit } from '../../app/unfinished-work.ts';
import { PAGE_URL } from './app-scheme.ts';
import { showFileDialog } from './file-dialog.ts';
import { serveIpc } from './ipc-session.ts';
import { menuTemplate } from './menu-template.ts';

export interface EditorWindow {
  /** Brings the window to the front, and opens the file if one is given. */
  show(file?: string): void;
}

/** A page that crashes again this soon is not reloaded, or it might never stop. */
const CRASH_LOOP_MILLISECONDS = 10_000;

/** A window shows when its page is drawn, or after this long: on Wayland a hidden one is not (electron#48859). */
const FIRST_PAINT_MILLISECONDS = 1000;

export async function openEditorWindow(
  home: string,
  settings: SettingsFile,
  file?: string,
): Promise<EditorWindow> {
  let stored = await settings.read();
  nativeTheme.themeSource = stored.theme;
  const window = createWindow(stored.window);
  const page = window.webContents;
  let fileToOpen = file ?? null;
  /** Whether the page has asked for its file, and so listens for further ones. */
  let listening = false;
  let actions: MenuAction[] = [];
  let askBeforeClosing = false;
  let hung = false;
  let lastCrash = 0;
  let revealed = false;

  const desktop: Shell = {
    host: 'desktop',
    fileToOpen() {
      listening = true;
      return fileToOpen;
    },
    showInFolder: (path) => shell.showItemInFolder(path),
    showFileDialog: (request) => showFileDialog(window, request),
    setMenu(changed) {
      actions = changed;
      buildMenu();
    },
    setDocumentState({ title, path, unsaved, running }) {
      if (path && path !== fileToOpen) app.addRecentDocument?.(path);
      fileToOpen = path;
      askBeforeClosing = unsaved || running;
      window.setTitle(title);
      window.setDocumentEdited(unsaved);
      window.setRepresentedFilename(path ?? '');
    },
    closeWindow() {
      askBeforeClosing = false;
      window.close();
    },
    notify(title, body) {
      if (window.isDestroyed() || window.isFocused() || !Notification.isSupported()) return;
      new Notification({ title, body }).on('click', () => show()).show();
    },
  };
  const emit = serveIpc(window, {
    home,
    studioFolder: studioFolder(documentsFolder()),
    settings,
    shell: desktop,
  });

  function reveal(): void {
    if (revealed || window.isDestroyed()) return;
    revealed = true;
    if (stored.window.maximized) window.maximize();
    window.show();
  }
  window.once('ready-to-show', reveal);
  setTimeout(reveal, FIRST_PAINT_MILLISECONDS);

  function show(path?: string): void {
    if (window.isDestroyed()) return;
    reveal();
    if (window.isMinimized()) window.restore();
    window.show();
    window.focus();
    if (path === undefined) return;
    if (listening) emit('openRequested', { path });
    else fileToOpen = path;
  }

  function buildMenu(): void {
    const choose = (id: string, byKey: boolean): void => emit('actionChosen', { id, byKey });
    const source = {
      actions,
      recentFiles: stored.recentFiles,
      platform: process.platform,
      choose,
      open: show,
    };
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(source)));
  }

  settings.on('change', (changed) => {
    const sameFiles = changed.recentFiles.join('\n') === stored.recentFiles.join('\n');
    stored = changed;
    nativeTheme.themeSource = changed.theme;
    if (!sameFiles) buildMenu();
  });

  window.on('unresponsive', () => (hung = true));
  window.on('responsive', () => (hung = false));
  // `beforeunload` shows no dialog here, so the page asks in its own. One that hangs leaves its draft.
  window.on('close', (event) => {
    if (askBeforeClosing && !hung) {
      event.preventDefault();
      emit('closeRequested', null);
      return;
    }
    const { width, height } = window.getNormalBounds();
    void finishBeforeExit(settings.update({ window: { width, height, maximized: window.isMaximized() } }));
  });

  page.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    askBeforeClosing = listening = false;
    if (Date.now() - lastCrash > CRASH_LOOP_MILLISECONDS) page.reload();
    else
      dialog.showErrorBox(
        'Jayvee Studio keeps crashing',
        `Reason: ${reason}. Unsaved work comes back at the next start.`,
      );
    lastCrash = Date.now();
  });

  // Electron has no context menu of its own, not even in text fields.
  page.on('context-menu', (_event, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    if (isEditable || selectionText)
      Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });

  buildMenu();
  await window.loadURL(PAGE_URL);
  return { show };
}

/** None where the system cannot tell, as when the folder is on a network drive that is away. */
function documentsFolder(): string | undefined {
  try {
    return app.getPath('documents');
  } catch {
    return undefined;
  }
}

function createWindow({ width, height }: Settings['window']): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    title: app.name,
    width: Math.min(width, room.width),
    height: Math.min(height, room.height),
    minWidth: 800,
    minHeight: 500,
    show: false,
    webPreferences: {
      preload: join(import.meta.dirname, 'preload.cjs'),
      // Not `app.enableSandbox()`: that drops the `--no-sandbox` without which an AppImage may not start.
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}
