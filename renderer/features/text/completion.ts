import { autocompletion, insertCompletionText, type CompletionSource } from '@codemirror/autocomplete';
import { serverCompletionSource } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { languageClient } from './language-client.ts';

/** Only a started server tells which keys call for suggestions. A key typed before that waits for it. */
const onceServerStarted: CompletionSource = async (context) => {
  const client = languageClient();
  if (!client.serverCapabilities) {
    // Further typing asks anew, as the position would be out of date.
    context.addEventListener('abort', () => {}, { onDocChange: true });
    await client.initializing;
  }
  return context.aborted ? null : serverCompletionSource(context);
};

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

export const completion: Extension = autocompletion({ override: [suggestions], icons: false });
