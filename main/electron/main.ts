import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog } from 'electron';
import { homeFolder } from '../../app/storage/folders.ts';
import { SettingsFile } from '../../app/storage/settings-file.ts';
import { workFinished } from '../../app/unfinished-work.ts';
import manifest from '../../package.json' with { type: 'json' };
import { launchEnginesWith } from '../../runtime/engine/engine-process.ts';
import { registerAppScheme, serveAppScheme } from './app-scheme.ts';
import { openEditorWindow, type EditorWindow } from './editor-window.ts';
import { fileArgument } from './file-argument.ts';
import { lockDown } from './lock-down.ts';
import { followSystemProxy } from './system-proxy.ts';
import { launchUtility } from './utility-engines.ts';

const home = homeFolder();
const settings = new SettingsFile(home);
// From a checkout, the first argument that is no switch is this script.
const args = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
const file = fileArgument(args.slice(process.defaultApp ? 1 : 0), process.cwd());

app.setName('Jayvee Studio');
app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: manifest.version });
// Windows shows notifications only for the id that the installer registered.
if (process.platform === 'win32') app.setAppUserModelId('org.jayvee-studio.app');
// The lock on a single instance lives here too.
mkdirSync(join(home, 'chromium'), { recursive: true, mode: 0o700 });
app.setPath('userData', join(home, 'chromium'));

if (app.requestSingleInstanceLock({ file })) start();
else app.quit();

function start(): void {
  let editor: Promise<EditorWindow> | undefined;
  let firstFile = file;

  function show(path: string | undefined): void {
    if (editor) void editor.then((window) => window.show(path));
    else firstFile = path ?? firstFile;
  }

  registerAppScheme();
  // Chromium reorders a second start's arguments, so that start sends its file along itself.
  app.on('second-instance', (_event, _args, _folder, data) => show((data as { file?: string } | null)?.file));
  // macOS may send this before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('window-all-closed', () => app.quit());
  // A run is still being stopped, and the window's size written.
  app.on('will-quit', (event) => {
    event.preventDefault();
    // A start in the meantime must open a window of its own.
    app.releaseSingleInstanceLock();
    // A second `quit` is ignored if it comes before this event is over (electron#33643).
    void workFinished().finally(() => app.exit(0));
  });

  // Not awaited at the top level: the app becomes ready only after this module has loaded.
  app
    .whenReady()
    .then(() => {
      lockDown();
      followSystemProxy();
      launchEnginesWith(launchUtility);
      serveAppScheme();
      return (editor = openEditorWindow(home, settings, firstFile));
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('Jayvee Studio could not start', String(error));
      app.exit(1);
    });
}
