import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import type { StateCommand } from '@codemirror/state';
import type { Action } from '../actions/action.ts';
import { changesSettled } from './apply-change.ts';
import { dispatch, useDocument } from './document-store.ts';

async function travel(command: StateCommand): Promise<void> {
  // A gesture that is still being planned is the one that the user means to undo.
  await changesSettled();
  command({ state: useDocument.getState().editor, dispatch: (transaction) => dispatch([transaction]) });
}

export const historyActions: Action[] = [
  {
    id: 'edit.undo',
    label: 'Undo',
    menu: 'Edit',
    section: 'history',
    shortcuts: ['Mod+Z'],
    enabled: () => undoDepth(useDocument.getState().editor) > 0,
    run: () => travel(undo),
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    menu: 'Edit',
    section: 'history',
    shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => redoDepth(useDocument.getState().editor) > 0,
    run: () => travel(redo),
  },
];
