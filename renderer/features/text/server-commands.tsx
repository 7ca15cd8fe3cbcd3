// The commands that the language server works out.
import { EditorView } from '@codemirror/view';
import type { DocumentSymbol, Location, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { askForText } from '../../ground/ui/ask-for-text.tsx';
import { showDialog } from '../../ground/ui/dialog.tsx';
import { messageOf, notify } from '../../ground/ui/toast.tsx';
import { fileNameIn, pathOf } from './document-uri.ts';
import { applyServerEdits, askServer, isOwnDocument, offsetsOf } from './language-client.ts';
import { OutlineDialog } from './outline-dialog.tsx';
import { SourceDialog } from './source-dialog.tsx';

export function showOffset(editor: EditorView, offset: number): void {
  const anchor = Math.min(offset, editor.state.doc.length);
  editor.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
  editor.focus();
}

export async function formatText(editor: EditorView): Promise<void> {
  const edits = await askServer<TextEdit[]>(editor, 'textDocument/formatting', {
    options: { tabSize: 2, insertSpaces: true },
  });
  if (edits.length === 0) notify('The text is tidy already.');
  applyServerEdits(editor, edits);
}

export async function renameAtCursor(editor: EditorView): Promise<void> {
  const { placeholder } = await askServer<{ range: Range; placeholder: string }>(
    editor,
    'textDocument/prepareRename',
  );
  await askForText({
    title: `Rename ${placeholder}`,
    label: 'New name',
    initial: placeholder,
    confirm: 'Rename',
    async submit(newName) {
      try {
        const { changes = {} } = await askServer<WorkspaceEdit>(editor, 'textDocument/rename', { newName });
        const others: string[] = [];
        for (const [uri, edits] of Object.entries(changes))
          if (isOwnDocument(editor, uri)) applyServerEdits(editor, edits);
          else others.push(fileNameIn(pathOf(uri) ?? uri));
        if (others.length > 0)
          notify(`${placeholder} is also used in ${others.join(', ')}. It needs the new name there too.`, {
            error: true,
          });
        return undefined;
      } catch (error) {
        return messageOf(error);
      }
    },
  });
}

export async function goToDefinition(editor: EditorView): Promise<void> {
  const location = await askServer<Location | null>(editor, 'textDocument/definition');
  if (!location) return notify('Put the cursor on a name to go to its definition.');
  if (isOwnDocument(editor, location.uri)) return showOffset(editor, offsetsOf(editor, location.range).from);
  const text = await askServer<string>(editor, 'jayvee/source', { uri: location.uri });
  await showDialog((close) => (
    <SourceDialog path={pathOf(location.uri)} text={text} range={location.range} close={close} />
  ));
}

export async function showOutline(editor: EditorView): Promise<void> {
  const symbols = await askServer<DocumentSymbol[]>(editor, 'textDocument/documentSymbol');
  const chosen = await showDialog<Range>((close) => <OutlineDialog symbols={symbols} close={close} />);
  if (chosen) showOffset(editor, offsetsOf(editor, chosen).from);
}
