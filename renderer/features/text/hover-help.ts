import { hoverTooltips } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { closeHoverTooltips, EditorView, hasHoverTooltips } from '@codemirror/view';

/** CodeMirror opens a late answer even if the pointer has left meanwhile. It would then stay, over the text. */
const closeWithoutPointer = EditorView.updateListener.of(({ view }) => {
  if (hasHoverTooltips(view.state) && !view.dom.matches(':hover'))
    view.dispatch({ effects: closeHoverTooltips });
});

export const hoverHelp: Extension = [hoverTooltips(), closeWithoutPointer];
