import { redoDepth, undoDepth } from '@codemirror/commands';
import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { WorkingFolder } from '../features/files/working-folder.tsx';
import { RunButton } from '../features/run/run-button.tsx';
import { idsInMenu, menuEntries, runAction } from '../ground/actions/action.ts';
import { shortcutLabel } from '../ground/actions/key-combination.ts';
import { fileNameOf, isUnsaved, useDocument } from '../ground/document/document-store.ts';
import { showMode, showScreen, useScreen } from '../ground/screen/screen-store.ts';
import { Button, IconButton } from '../ground/ui/button.tsx';
import { Menu } from '../ground/ui/menu.tsx';
import { Switch } from '../ground/ui/switch.tsx';
import { Compatibility } from './compatibility.tsx';

const modes = [
  { value: 'canvas', label: 'Canvas' },
  { value: 'split', label: 'Split' },
  { value: 'text', label: 'Text' },
] as const;

export function Toolbar(): ReactNode {
  const editing = useScreen((state) => state.screen === 'editor');
  const mode = useScreen((state) => state.mode);
  return (
    <header className="toolbar">
      <div className="row">
        <h1>
          <button
            type="button"
            title={editing ? 'Welcome screen' : 'Back to the pipeline'}
            onClick={() => showScreen(editing ? 'welcome' : 'editor')}
          >
            Jayvee Studio
          </button>
        </h1>
        <Menu entries={() => menuEntries(idsInMenu('File'))}>
          <Button look="quiet">File</Button>
        </Menu>
        <Menu entries={() => menuEntries([...idsInMenu('View'), 'separator', ...idsInMenu('Help')])}>
          <Button look="quiet">View</Button>
        </Menu>
        {editing && (
          <>
            <FileStatus />
            <WorkingFolder />
            <History />
          </>
        )}
      </div>
      {editing ? <Switch label="What to show" value={mode} options={modes} onChange={showMode} /> : <span />}
      <div className="row toolbar-end">
        {editing && <Compatibility />}
        <Button onClick={() => runAction('view.commands')}>
          Commands <span className="soft">{shortcutLabel('Mod+K')}</span>
        </Button>
        {editing && <RunButton />}
      </div>
    </header>
  );
}

function FileStatus(): ReactNode {
  const name = useDocument(fileNameOf);
  const path = useDocument((state) => state.path);
  const unsaved = useDocument(isUnsaved);
  return (
    <span className="file-status soft" title={path} data-testid="file-status">
      <span className="one-line">{name}</span>
      {(unsaved || path) && <span>{unsaved ? ' · not saved' : ' · saved'}</span>}
    </span>
  );
}

function History(): ReactNode {
  const canUndo = useDocument(({ editor }) => undoDepth(editor) > 0);
  const canRedo = useDocument(({ editor }) => redoDepth(editor) > 0);
  return (
    <>
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => runAction('edit.undo')} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => runAction('edit.redo')} />
    </>
  );
}
