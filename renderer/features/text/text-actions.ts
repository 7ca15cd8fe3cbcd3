import { startCompletion } from '@codemirror/autocomplete';
import { toggleComment } from '@codemirror/commands';
import { foldAll, foldCode, unfoldAll, unfoldCode } from '@codemirror/language';
import { findReferences } from '@codemirror/lsp-client';
import { gotoLine, openSearchPanel } from '@codemirror/search';
import type { EditorView, KeyBinding } from '@codemirror/view';
import { runAction, type Action } from '../../ground/actions/action.ts';
import { historyActions } from '../../ground/document/history-actions.ts';
import { inEditor, showMode, useScreen } from '../../ground/screen/screen-store.ts';
import { useShownEditor } from './attach-editor.ts';
import { openQuickFixes } from './quick-fixes.ts';
import { formatText, goToDefinition, renameAtCursor, showOutline } from './server-commands.tsx';

type TextCommand = Pick<Action, 'id' | 'label' | 'shortcuts'> & {
  command: (editor: EditorView) => unknown;
  /** It needs no cursor, so it may bring up the text. */
  showsText?: boolean;
};

/** Brings up the text if only the canvas shows. */
export async function shownEditor(): Promise<EditorView> {
  if (useScreen.getState().mode === 'canvas') showMode('split');
  return (
    useShownEditor.getState().editor ??
    new Promise((resolve) => {
      const unsubscribe = useShownEditor.subscribe(({ editor }) => {
        if (!editor) return;
        unsubscribe();
        resolve(editor);
      });
    })
  );
}

function inSection(menu: Action['menu'], section: string, commands: TextCommand[]): Action[] {
  return commands.map(({ command, showsText, ...action }) => ({
    ...action,
    menu,
    section,
    keys: 'own',
    enabled: () => inEditor() && (showsText ?? useShownEditor.getState().editor !== undefined),
    async run(): Promise<void> {
      const editor = useShownEditor.getState().editor ?? (await shownEditor());
      editor.focus();
      await command(editor);
    },
  }));
}

export const textActions: Action[] = [
  ...inSection('Edit', 'text', [
    {
      id: 'text.search',
      label: 'Search and replace in the text',
      shortcuts: ['Mod+F'],
      command: openSearchPanel,
      showsText: true,
    },
    {
      id: 'text.complete',
      label: 'Suggest what fits here',
      shortcuts: ['Ctrl+Space'],
      command: startCompletion,
    },
    { id: 'text.quickFix', label: 'Quick fix', shortcuts: ['Mod+.'], command: openQuickFixes },
    { id: 'text.rename', label: 'Rename in the text', shortcuts: ['F2'], command: renameAtCursor },
    { id: 'text.comment', label: 'Comment or uncomment', shortcuts: ['Mod+/'], command: toggleComment },
    {
      id: 'text.format',
      label: 'Format the text',
      shortcuts: ['Shift+Alt+F'],
      command: formatText,
      showsText: true,
    },
  ]),
  ...inSection('View', 'go in the text', [
    {
      id: 'text.outline',
      label: 'Outline',
      shortcuts: ['Mod+Shift+O'],
      command: showOutline,
      showsText: true,
    },
    { id: 'text.definition', label: 'Go to definition', shortcuts: ['F12'], command: goToDefinition },
    { id: 'text.references', label: 'Find references', shortcuts: ['Shift+F12'], command: findReferences },
    { id: 'text.line', label: 'Go to line', shortcuts: ['Mod+Alt+G'], command: gotoLine, showsText: true },
  ]),
  ...inSection('View', 'folding', [
    { id: 'text.fold', label: 'Fold', shortcuts: ['Mod+Alt+['], command: foldCode },
    { id: 'text.unfold', label: 'Unfold', shortcuts: ['Mod+Alt+]'], command: unfoldCode },
    { id: 'text.foldAll', label: 'Fold all', command: foldAll },
    { id: 'text.unfoldAll', label: 'Unfold all', command: unfoldAll },
  ]),
];

/** The actions' shortcuts, spelt as CodeMirror does: `Mod-Shift-o`. */
export const textKeymap: KeyBinding[] = [...textActions, ...historyActions].flatMap(
  ({ id, shortcuts = [] }) =>
    shortcuts.map((shortcut) => ({
      key: shortcut.replaceAll('+', '-').replace(/\b[A-Z]$/, (letter) => letter.toLowerCase()),
      run(): boolean {
        runAction(id);
        return true;
      },
    })),
);
