import { redoDepth, undoDepth } from '@codemirror/commands';
import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { idsInMenu, menuEntries, runAction } from '../actions/action.ts';
import { shortcutLabel } from '../actions/key-combination.ts';
import { fileNameOf, isUnsaved, useDocument } from '../document/document-store.ts';
import { WorkingFolder } from '../files/working-folder.tsx';
import { RunButton } from '../run/run-button.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { Switch } from '../ui/switch.tsx';
import { Compatibility } from './compatibility.tsx';
import { showMode, showScreen, useShell } from './shell-store.ts';

const modes = [
  { value: 'canvas', label: 'Canvas' },
  { value: 'split', label: 'Split' },
  { value: 'text', label: 'Text' },
] as const;

export function Toolbar(): ReactNode {
  const editing = useShell((state) => state.screen === 'editor');
  const mode = useShell((state) => state.mode);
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
