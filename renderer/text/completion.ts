import { autocompletion, insertCompletionText, type CompletionSource } from '@codemirror/autocomplete';
import { serverCompletionSource } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';

/**
 * The server replaces a string as a whole. CodeMirror would match its closing quote against the suggestions
 * too, so here only what stands before the cursor counts.
 */
const suggestions: CompletionSource = async (context) => {
  const result = await serverCompletionSource(context);
  if (
    !result ||
    !/["']/.test(context.state.sliceDoc(result.from, result.from + 1)) ||
    result.from === context.pos
  )
    return result;
  const rest = (result.to ?? context.pos) - context.pos;
  return {
    from: result.from,
    validFor: /^["'][^"']*$/,
    options: result.options.map((option) => ({
      ...option,
      apply: (view, _, from, to) =>
        view.dispatch(insertCompletionText(view.state, option.label, from, to + rest)),
    })),
  };
};

export const completion: Extension = autocompletion({ override: [suggestions], icons: false });
