import type { Action } from '../../ground/actions/action.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useFile } from '../../ground/document/file-store.ts';
import { folderOf } from '../../ground/document/paths.ts';
import { desktop, host } from '../../ground/host/host.ts';
import { useSettings } from '../../ground/host/settings.ts';
import { inEditor } from '../../ground/screen/screen-store.ts';
import { showExtensions } from './extensions.tsx';
import { openFile, openText } from './open-file.ts';
import { pickFile } from './pick-file.tsx';
import { pickRecentFile } from './recent-files.tsx';
import { jayveeFiles, save, saveAs } from './save-file.ts';
import { chooseWorkingFolder } from './working-folder.tsx';

const NEW_DOCUMENT = 'pipeline MyPipeline {\n}\n';

async function openPicked(picking: Promise<string | undefined>): Promise<void> {
  const path = await picking;
  if (path !== undefined) await openFile(path);
}

export const fileActions: Action[] = [
  {
    id: 'file.new',
    label: 'New empty pipeline',
    menu: 'File',
    section: 'open',
    // Browsers keep Ctrl+N for themselves.
    shortcuts: [desktop ? 'Mod+N' : 'Mod+Alt+N'],
    keys: 'everywhere',
    run: () => openText(NEW_DOCUMENT, { blank: true }),
  },
  {
    id: 'file.open',
    label: 'Open…',
    menu: 'File',
    section: 'open',
    shortcuts: ['Mod+O'],
    keys: 'everywhere',
    run() {
      const { path } = useDocument.getState();
      const folder = path && folderOf(path);
      return openPicked(pickFile({ mode: 'open', title: 'Open a pipeline', folder, filter: jayveeFiles }));
    },
  },
  {
    id: 'file.recent',
    label: 'Open recent…',
    menu: 'File',
    section: 'open',
    enabled: () => useSettings.getState().recentFiles.length > 0,
    run: () => openPicked(pickRecentFile()),
  },
  {
    id: 'file.save',
    label: 'Save',
    menu: 'File',
    section: 'save',
    shortcuts: ['Mod+S'],
    keys: 'everywhere',
    enabled: inEditor,
    run: save,
  },
  {
    id: 'file.saveAs',
    label: 'Save as…',
    menu: 'File',
    section: 'save',
    shortcuts: ['Mod+Shift+S'],
    keys: 'everywhere',
    enabled: inEditor,
    run: saveAs,
  },
  {
    id: 'file.showInFolder',
    label: 'Show in folder',
    menu: 'File',
    section: 'place',
    enabled: () => useFile.getState().stamp !== null,
    run: () => host.showInFolder({ path: useDocument.getState().path! }),
  },
  {
    id: 'file.workingFolder',
    label: 'Change the working folder…',
    menu: 'File',
    section: 'place',
    enabled: inEditor,
    run: chooseWorkingFolder,
  },
  { id: 'file.extensions', label: 'Extensions…', menu: 'File', section: 'place', run: showExtensions },
];
