// Stands in for the `electron` module, in a Node process that a test steers over its IPC channel.
// It keeps Electron's rules about what may be called when, and the habits that its docs and reports tell of.
import assert from 'node:assert/strict';
import childProcess from 'node:child_process';
import { EventEmitter } from 'node:events';
import { registerHooks, syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createBirpc } from 'birpc';

// `node fake-electron.js ENTRY ARGUMENTS`: this file is `electron` for all that follows.
registerHooks({
  resolve: (name, context, next) =>
    name === 'electron' ? { url: import.meta.url, shortCircuit: true } : next(name, context),
});

/** The `System` of packaged-app.ts. */
const system = JSON.parse(process.env.FAKE_ELECTRON_SYSTEM);
if (system.mac) Object.defineProperty(process, 'platform', { value: 'darwin' });

const seen = {
  shown: false,
  recentDocuments: [],
  shownInFolder: [],
  switches: process.argv.filter((argument) => argument.startsWith('--')),
  keysTakenByMenu: [],
};
const ready = Promise.withResolvers();
const handlers = {};
let isReady = false;
let menu = [];
let dialogAnswer;
let window;
let defaultSession;
let quitting = false;

/** Emits an event that can be prevented, and tells whether it was not. */
function emitted(emitter, name, details, ...args) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...args);
  return !prevented;
}

function whenReady(result) {
  assert(isReady, 'The app is not ready yet.');
  return result;
}

export const app = Object.assign(new EventEmitter(), {
  setName: (name) => (app.name = name),
  setAboutPanelOptions() {},
  setAppUserModelId() {},
  setPath() {},
  getPath(name) {
    if (system.noDocuments) throw new Error(`Failed to get '${name}' path`);
    return process.env.JAYVEE_STUDIO_HOME;
  },
  enableSandbox() {
    assert(!isReady);
    seen.switches = seen.switches.filter((name) => name !== '--no-sandbox');
  },
  requestSingleInstanceLock: () => true,
  releaseSingleInstanceLock() {},
  addRecentDocument: (path) => seen.recentDocuments.push(path),
  whenReady: () => ready.promise,
  quit() {
    if (!emitted(app, 'before-quit')) return;
    if (window && !window.destroyed) {
      quitting = true;
      window.close();
      quitting = false;
    } else if (emitted(app, 'will-quit')) process.exit(0);
  },
  exit: (code) => process.exit(code),
});

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    assert(!isReady);
    seen.schemes = schemes;
  },
  handle: (_scheme, handler) => (handlers.request = whenReady(handler)),
};

export const session = {
  get defaultSession() {
    return whenReady((defaultSession ??= createSession()));
  },
};

/** It fetches its languages' dictionaries, whatever a window's `spellcheck` says (electron#22995). */
function createSession() {
  let languages = ['en-US'];
  setImmediate(() => (seen.dictionariesFetched = languages));
  return {
    setPermissionCheckHandler: (handler) => (handlers.permission = handler),
    setPermissionRequestHandler() {},
    resolveProxy: async () => system.proxy ?? 'DIRECT',
    setSpellCheckerLanguages: (chosen) => (languages = chosen),
  };
}

export const ipcMain = Object.assign(new EventEmitter(), {
  handle: (channel, handler) => (handlers[channel] = handler),
});

export const dialog = {
  showOpenDialog: async () => ({ canceled: !dialogAnswer, filePaths: dialogAnswer ? [dialogAnswer] : [] }),
  showSaveDialog: async () => ({ canceled: !dialogAnswer, filePath: dialogAnswer ?? '' }),
  showErrorBox: (...words) => console.error(...words),
};

export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu: (built) => (menu = built),
};
export const nativeTheme = {};
export const screen = { getPrimaryDisplay: () => whenReady({ workAreaSize: { width: 1300, height: 1000 } }) };
export const shell = { showItemInFolder: (path) => seen.shownInFolder.push(path) };
export const Notification = { isSupported: () => false };

// With the fuse `runAsNode` off, this would start a second app.
const { fork } = childProcess;
childProcess.fork = () => assert.fail('The fuses forbid child_process.fork.');
syncBuiltinESMExports();

export const utilityProcess = {
  fork(module) {
    assert(!module.includes('app.asar/'), 'A binary cannot be loaded from inside the archive.');
    const options = { execArgv: [], serialization: 'advanced' };
    const child = whenReady(fork(join(import.meta.dirname, 'fake-utility.js'), [module], options));
    const utility = Object.assign(new EventEmitter(), {
      postMessage: (message) => child.send(message, () => {}),
    });
    child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'));
    child.on('message', (message) => utility.emit('message', message));
    child.on('exit', (code) => Object.assign(utility, { pid: undefined }).emit('exit', code));
    return utility;
  },
};

export class BrowserWindow extends EventEmitter {
  destroyed = false;
  webContents = Object.assign(new EventEmitter(), {
    isDestroyed: () => this.destroyed,
    send: (channel, message) => void test.send(channel, message),
    setWindowOpenHandler: (handler) => (handlers.newWindow = handler),
    reload: () => void test.load(seen.url, seen.options.webPreferences.preload),
  });

  constructor(options) {
    super();
    seen.options = whenReady(options);
    app.emit('web-contents-created', {}, this.webContents);
    app.emit('browser-window-created', {}, this);
  }

  async loadURL(url) {
    seen.url = url;
    await test.load(url, seen.options.webPreferences.preload);
    // On Wayland a hidden window is never drawn (electron#48859).
    if (!system.wayland) this.emit('ready-to-show');
  }

  close() {
    if (!emitted(this, 'close')) return;
    this.destroyed = true;
    this.emit('closed');
    setImmediate(() => this.webContents.emit('destroyed'));
    if (quitting) app.quit();
    else app.emit('window-all-closed');
  }

  show = () => (seen.shown = true);
  maximize = () => (seen.shown = seen.maximized = true);
  focus() {}
  isDestroyed = () => this.destroyed;
  isFocused = () => true;
  isMinimized = () => false;
  isMaximized = () => false;
  getNormalBounds = () => ({ x: 0, y: 0, width: 1111, height: 777 });
  setTitle = (title) => (seen.title = title);
  setDocumentEdited = (edited) => (seen.edited = edited);
  setRepresentedFilename() {}
}
app.on('browser-window-created', (_event, created) => (window = created));

const flat = (items) => items.flatMap((item) => [item, ...flat(item.submenu ?? [])]);
const menuItem = (label) => flat(menu).find((item) => item.label === label);

/** A key that the page left alone goes on to the menu. macOS ignores `registerAccelerator`. */
function offerKeyToMenu(accelerator) {
  const item = flat(menu).find((other) => other.accelerator === accelerator && other.enabled !== false);
  if (!item?.click || (item.registerAccelerator === false && !system.mac)) return;
  seen.keysTakenByMenu.push(accelerator);
  item.click(item, window, { triggeredByAccelerator: true, metaKey: !!system.mac, ctrlKey: !system.mac });
}

const sender = (frame) => ({
  sender: window.webContents,
  senderFrame: { url: seen.url, parent: null, ...frame },
});

const test = createBirpc(
  {
    seen: () => seen,
    async request(url) {
      const response = await handlers.request(new Request(url));
      const body = new Uint8Array(await response.arrayBuffer());
      return { status: response.status, headers: Object.fromEntries(response.headers), body };
    },
    send: (channel) => void ipcMain.emit(channel, sender()),
    invoke: (channel, args, frame) => handlers[channel](sender(frame), ...args),
    allows: () => ({
      navigation: emitted(window.webContents, 'will-navigate', { url: 'https://foreign.example/' }),
      webview: emitted(window.webContents, 'will-attach-webview'),
      newWindow: handlers.newWindow({ url: 'https://foreign.example/' }).action !== 'deny',
      camera: handlers.permission(window.webContents, 'media'),
    }),
    isInMenu: (label) => !!menuItem(label) && menuItem(label).enabled !== false,
    choose: (label) => void menuItem(label).click(menuItem(label), window, { triggeredByAccelerator: false }),
    offerKeyToMenu,
    hideWindow: () => void (seen.shown = false),
    quit: () => void setImmediate(() => app.quit()),
    answerDialogs: (path) => void (dialogAnswer = path),
    emitOnApp: (name, ...args) => void emitted(app, name, {}, ...args),
    crashPage: () => void window.webContents.emit('render-process-gone', {}, { reason: 'oom' }),
    closeWindow: () => void setImmediate(() => window.close()),
  },
  { post: (message) => process.send(message), on: (receive) => process.on('message', receive), timeout: -1 },
);

// Electron is ready only once the main module has loaded, so a top-level `await app.whenReady()` hangs.
process.argv.splice(1, 1);
void import(pathToFileURL(process.argv.splice(1, 1)[0]).href).then(() => {
  isReady = true;
  ready.resolve();
});
