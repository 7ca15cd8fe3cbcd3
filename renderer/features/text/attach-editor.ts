// Shows the document's one editor state, and keeps its marks in step with the view and the selection.
import {
  EditorSelection,
  StateEffect,
  StateField,
  type Extension,
  type Transaction,
} from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { create } from 'zustand';
import type { DocumentView } from '../../../language/view/document-view.ts';
import {
  dispatch,
  paneExtensions,
  showTransactionsIn,
  useDocument,
} from '../../ground/document/document-store.ts';
import { useSelection } from '../../ground/document/selection-store.ts';
import { uriOf } from './document-uri.ts';
import { languageClient } from './language-client.ts';
import { runLenses } from './run-lens.ts';
import { selectAtCursor, selectedLines, selectedSpans } from './shared-selection.ts';
import { underlines } from './underlines.ts';

/** The editor while the text pane shows. */
export const useShownEditor = create<{ editor?: EditorView }>(() => ({}));

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { effects, changes }) =>
    (effects.find((effect) => effect.is(setMarks))?.value as DecorationSet | undefined) ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The view, if its offsets are those of the text as it is now. */
function currentView(): DocumentView | undefined {
  const { view, viewVersion, version } = useDocument.getState();
  return viewVersion === version ? view : undefined;
}

function configure(extension: Extension): void {
  dispatch([useDocument.getState().editor.update({ effects: paneExtensions.reconfigure(extension) })]);
}

/** Gives back what takes the editor away again. */
export function attachEditor(parent: HTMLElement, extensions: Extension): () => void {
  const { id, path } = useDocument.getState();
  // What waits for the view to catch up with the text.
  let cursorMoved = false;
  let scrollToSelection = true;

  configure([extensions, marks, languageClient().plugin(uriOf(path))]);
  const editor = new EditorView({
    parent,
    state: useDocument.getState().editor,
    dispatchTransactions(transactions: readonly Transaction[]): void {
      if (useDocument.getState().id !== id) return;
      dispatch(transactions);
      if (!transactions.some(({ selection, docChanged }) => selection ?? docChanged)) return;
      cursorMoved = true;
      followCursor();
    },
  });

  function followCursor(): void {
    const view = currentView();
    if (!view || !cursorMoved) return;
    cursorMoved = false;
    selectAtCursor(editor.state, view);
  }

  function mark(): void {
    const view = currentView();
    if (!view || useDocument.getState().id !== id) return;
    const { state } = editor;
    const effects: StateEffect<unknown>[] = [
      setMarks.of(Decoration.set([...runLenses(state, view), ...selectedLines(state, view)], true)),
    ];
    const [first] = scrollToSelection ? selectedSpans(view) : [];
    if (first) {
      const range = EditorSelection.range(first.to, state.doc.lineAt(first.from).from);
      const height = editor.lineBlockAt(first.to).bottom - editor.lineBlockAt(first.from).top;
      const y = height + 80 > editor.scrollDOM.clientHeight ? 'start' : 'nearest';
      effects.push(EditorView.scrollIntoView(range, { y, yMargin: 40 }));
    }
    scrollToSelection = false;
    editor.dispatch({ effects });
  }

  function showView(): void {
    const view = currentView();
    if (!view || useDocument.getState().id !== id) return;
    followCursor();
    editor.dispatch(underlines(editor.state, view.problems));
    mark();
  }

  showTransactionsIn((transactions) => {
    if (useDocument.getState().id === id) editor.update(transactions);
  });
  const subscriptions = [
    useDocument.subscribe((now, before) => {
      if (now.view !== before.view || now.viewVersion !== before.viewVersion) showView();
    }),
    useSelection.subscribe(({ madeIn }) => {
      scrollToSelection = madeIn !== 'text';
      if (scrollToSelection) cursorMoved = false;
      mark();
    }),
  ];
  showView();
  useShownEditor.setState({ editor });

  return () => {
    useShownEditor.setState({ editor: undefined });
    for (const unsubscribe of subscriptions) unsubscribe();
    showTransactionsIn(undefined);
    editor.destroy();
    configure([]);
  };
}
