import { Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDocument } from '../../ground/document/document-store.ts';
import { setWorkingFolder, useFile } from '../../ground/document/file-store.ts';
import { folderOf, nameOf } from '../../ground/document/paths.ts';
import { host } from '../../ground/host/host.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Menu, type MenuEntry } from '../../ground/ui/menu.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { pickFile } from './pick-file.tsx';
import './files.css';

export async function chooseWorkingFolder(): Promise<void> {
  const folder = await pickFile({ mode: 'folder', title: 'Choose the working folder' });
  if (folder !== undefined) setWorkingFolder(folder);
}

export function WorkingFolder(): ReactNode {
  const folder = useFile((state) => state.workingFolder);
  if (!folder) return null;
  return (
    <Menu entries={entries}>
      <Button
        look="quiet"
        className="working-folder soft"
        aria-label={`Working folder: ${nameOf(folder)}`}
        title={`Working folder: ${folder}\nThe pipeline reads and writes its files from here.`}
      >
        <Folder size={14} aria-hidden />
        <span className="one-line">{nameOf(folder)}</span>
      </Button>
    </Menu>
  );
}

function entries(): MenuEntry[] {
  const { workingFolder } = useFile.getState();
  const { path } = useDocument.getState();
  const own = path === undefined ? workingFolder : folderOf(path);
  return [
    { label: `Works in ${workingFolder}`, disabled: true, run: () => undefined },
    'separator',
    { label: 'Choose another folder…', run: () => void chooseWorkingFolder().catch(notifyFailure) },
    { label: "Use the file's own folder", disabled: own === workingFolder, run: () => setWorkingFolder(own) },
    {
      label: 'Show in folder',
      run: () => void host.showInFolder({ path: workingFolder }).catch(notifyFailure),
    },
  ];
}
