import {
  autocompletion,
  insertCompletionText,
  type CompletionContext,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { serverCompletionSource } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { languageClient } from './language-client.ts';

/** Only a started server tells which keys call for suggestions. A key typed before that waits for it. */
const onceServerStarted: CompletionSource = async (context) => {
  const client = languageClient();
  if (!client.serverCapabilities) {
    // Further typing asks anew, as the position would be out of date.
    context.addEventListener('abort', () => {}, { onDocChange: true });
    await client.initializing;
  }
  return context.aborted ? null : serverCompletionSource(isInColumn(context) ? asExplicit(context) : context);
};

/** A column's name may hold any character, so there every key calls for suggestions. */
const isInColumn = ({ state, pos }: CompletionContext): boolean =>
  state.sliceDoc(state.doc.lineAt(pos).from, pos).split('`').length % 2 === 0 &&
  syntaxTree(state).resolveInner(pos, -1).name === 'labelName';

const asExplicit = (context: CompletionContext): CompletionContext =>
  Object.create(context, { explicit: { value: true } }) as CompletionContext;

/**
 * The server replaces a string or a column as a whole. CodeMirror would match its closing quote against the suggestions
 * too, so here only what stands before the cursor counts.
 */
const suggestions: CompletionSource = async (context) => {
  const result = await onceServerStarted(context);
  if (
    !result ||
    !/["'`]/.test(context.state.sliceDoc(result.from, result.from + 1)) ||
    result.from === context.pos
  )
    return result;
  const rest = (result.to ?? context.pos) - context.pos;
  return {
    from: result.from,
    validFor: /^(?:["'][^"']*|`[^`]*)$/,
    options: result.options.map((option) => ({
      ...option,
      apply: (view, _, from, to) =>
        view.dispatch(insertCompletionText(view.state, option.label, from, to + rest)),
    })),
  };
};

/** A suggested call brings its `)`, and CodeMirror types over only those that it put in itself. */
const typeOverParenthesis = EditorView.inputHandler.of((view, from, to, text) => {
  const { doc, selection } = view.state;
  if (text !== ')' || from !== to || selection.ranges.length > 1 || doc.sliceString(to, to + 1) !== ')')
    return false;
  const line = doc.lineAt(from).text;
  if (line.split('(').length > line.split(')').length) return false;
  view.dispatch({
    changes: { from, to: to + 1, insert: text },
    selection: { anchor: to + 1 },
    userEvent: 'input.type',
  });
  return true;
});

export const completion: Extension = [
  autocompletion({ override: [suggestions], icons: false }),
  typeOverParenthesis,
];
