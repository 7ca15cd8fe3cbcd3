import { history, invertedEffects, isolateHistory } from '@codemirror/commands';
import { Compartment, EditorState, StateEffect, type Transaction } from '@codemirror/state';
import { create } from 'zustand';
import type { TextEdit } from '../../../language/edit/change.ts';
import type { DocumentView } from '../../../language/view/document-view.ts';

interface DocumentState {
  /** Changes when another document is opened. */
  id: number;
  /** None until a new document is saved. */
  path: string | undefined;
  /** The text and its one undo history. Lines end at "\n" alone, so offsets are those of the file's text. */
  editor: EditorState;
  text: string;
  /** Counts up with every change of the text, across documents. */
  version: number;
  /** What the file on disk holds. */
  savedText: string;
  /** Follows the text a moment later. Parts that did not change keep their identity. */
  view: DocumentView | undefined;
  /** The version that `view`, and so its offsets, belong to. */
  viewVersion: number;
}

/** The text pane puts its extensions here. */
export const paneExtensions = new Compartment();

interface UndoableEffect {
  redo: () => void;
  undo: () => void;
}

const undoableEffect = StateEffect.define<UndoableEffect>();

function editorState(text: string): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      EditorState.lineSeparator.of('\n'),
      history({ minDepth: 1000 }),
      invertedEffects.of(({ effects }) =>
        effects
          .filter((effect) => effect.is(undoableEffect))
          .map(({ value }) => undoableEffect.of({ redo: value.undo, undo: value.redo })),
      ),
      paneExtensions.of([]),
    ],
  });
}

export const useDocument = create<DocumentState>(() => ({
  id: 0,
  path: undefined,
  editor: editorState(''),
  text: '',
  version: 0,
  savedText: '',
  view: undefined,
  viewVersion: -1,
}));

export function isUnsaved({ text, savedText }: DocumentState): boolean {
  return text !== savedText;
}

export function fileNameOf({ path }: DocumentState): string {
  return path?.split(/[\\/]/).at(-1) ?? 'Untitled';
}

/** Starts on another document, with an empty undo history. */
export function openDocument({
  path,
  text,
  savedText = text,
}: {
  path?: string;
  text: string;
  savedText?: string;
}): void {
  useDocument.setState(({ id, version }) => ({
    id: id + 1,
    path,
    editor: editorState(text),
    text,
    version: version + 1,
    savedText,
    view: undefined,
  }));
}

export function markSaved(path: string, savedText: string): void {
  useDocument.setState({ path, savedText });
}

let shownIn: ((transactions: readonly Transaction[]) => void) | undefined;

/** The text pane passes its `EditorView.update`, and gives `dispatch` to the view as `dispatchTransactions`. */
export function showTransactionsIn(update: typeof shownIn): void {
  shownIn = update;
}

/** Every change of the editor's state passes here, whether or not the text pane shows. */
export function dispatch(transactions: readonly Transaction[]): void {
  const editor = transactions.at(-1)?.state;
  if (!editor) return;
  shownIn?.(transactions);
  const changed = transactions.some(({ docChanged }) => docChanged);
  useDocument.setState(({ version }) =>
    changed ? { editor, text: editor.doc.toString(), version: version + 1 } : { editor },
  );
  for (const { effects } of transactions)
    for (const effect of effects) if (effect.is(undoableEffect)) effect.value.redo();
}

/** One undo step. */
export function applyEdits(changes: TextEdit[]): void {
  if (changes.length === 0) return;
  const { editor } = useDocument.getState();
  dispatch([editor.update({ changes, annotations: isolateHistory.of('full'), userEvent: 'gesture' })]);
}

/** Changes just the stretch that differs, as one undo step, so that the cursor keeps its place. */
export function replaceText(next: string): void {
  const { text } = useDocument.getState();
  if (text === next) return;
  const shorter = Math.min(text.length, next.length);
  let from = 0;
  while (from < shorter && text[from] === next[from]) from++;
  let kept = 0;
  while (kept < shorter - from && text.at(-1 - kept) === next.at(-1 - kept)) kept++;
  applyEdits([{ from, to: text.length - kept, insert: next.slice(from, next.length - kept) }]);
}

/** Does something that is not in the text, such as moving a block, as a step of the same undo history. */
export function doUndoably(effect: UndoableEffect): void {
  const { editor } = useDocument.getState();
  dispatch([editor.update({ effects: undoableEffect.of(effect), annotations: isolateHistory.of('full') })]);
}
