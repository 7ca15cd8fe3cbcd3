import {
  acceptCompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionKeymap,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Prec, Transaction, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type ReactNode,
  type Ref,
} from 'react';
import type { Span } from '../../../../language/view/document-view.ts';
import type { InputTable } from '../../../ground/results/input-tables.ts';
import { sqlLanguage } from './sql-language.ts';

export interface SqlEditorHandle {
  /** Puts a name at the cursor, or at the end until the editor has had the focus. */
  insert: (text: string) => void;
}

interface SqlEditorProps {
  ref: Ref<SqlEditorHandle>;
  label: string;
  text: string;
  tables: InputTable[];
  error: (Span & { message: string }) | undefined;
  autoFocus?: boolean;
  onType: (text: string) => void;
  onLeave: () => void;
}

/** After a word that is whole already, Enter means a new line. */
function acceptIfItAdds(view: EditorView): boolean {
  const { state } = view;
  const label = selectedCompletion(state)?.label.toLowerCase();
  const { head } = state.selection.main;
  const isTyped = label !== undefined && /[\w"]*$/.exec(state.sliceDoc(0, head))?.[0].toLowerCase() === label;
  return !isTyped && acceptCompletion(view);
}

const keys: Extension = [
  Prec.highest(
    keymap.of([
      { key: 'Enter', run: acceptIfItAdds },
      // Otherwise Tab leaves the field, as it does all others.
      { key: 'Tab', run: acceptCompletion },
      // The Escape that closes the list must not close a dialog too.
      ...completionKeymap.flatMap((binding) =>
        binding.key === 'Enter' ? [] : { ...binding, stopPropagation: true },
      ),
    ]),
  ),
  keymap.of([
    { key: 'Enter', run: insertNewlineKeepIndent },
    ...closeBracketsKeymap,
    ...historyKeymap,
    // Mod-Enter runs the pipeline.
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
  ]),
];

export default function SqlEditor({
  ref,
  label,
  text,
  tables,
  error,
  autoFocus,
  onType,
  onLeave,
}: SqlEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const currentTables = useEffectEvent(() => tables);
  const typed = useEffectEvent(onType);
  const left = useEffectEvent(onLeave);
  const create = useEffectEvent(() => {
    const view = new EditorView({
      parent: parent.current!,
      doc: text,
      extensions: [
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.lineWrapping,
        placeholder('select …'),
        history(),
        bracketMatching(),
        closeBrackets(),
        sqlLanguage(() => currentTables()),
        keys,
        EditorView.domEventHandlers({ blur: () => left() }),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (transactions.some((made) => made.docChanged && !made.annotation(Transaction.remote)))
            typed(state.doc.toString());
        }),
      ],
    });
    view.dispatch({ selection: { anchor: view.state.doc.length } });
    if (autoFocus) view.focus();
    return view;
  });

  useLayoutEffect(() => {
    const view = (editor.current = create());
    return () => view.destroy();
  }, []);
  useLayoutEffect(() => {
    const view = editor.current!;
    const insert = view.state.toText(text);
    if (insert.eq(view.state.doc)) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }, [text]);
  const { from, to, message } = error ?? {};
  useEffect(() => {
    const view = editor.current!;
    const fits = from !== undefined && to !== undefined && message && to <= view.state.doc.length;
    view.dispatch(setDiagnostics(view.state, fits ? [{ from, to, message, severity: 'error' }] : []));
  }, [from, to, message]);
  useImperativeHandle(ref, () => ({
    insert(name) {
      const view = editor.current!;
      const { from: start } = view.state.selection.main;
      const gap = /[^\s(.]/.test(view.state.sliceDoc(Math.max(0, start - 1), start)) ? ' ' : '';
      view.dispatch(view.state.replaceSelection(gap + name), { scrollIntoView: true });
      view.focus();
    },
  }));
  return <div ref={parent} className="sql-editor" data-commits />;
}
