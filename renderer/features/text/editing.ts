// All that makes the text pane an editor, but for the language server.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { closeReferencePanel } from '@codemirror/lsp-client';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import { runAction } from '../../ground/actions/action.ts';
import { completion } from './completion.ts';
import { folding } from './folding.ts';
import { highlighting } from './highlighting.ts';
import { indentation } from './indentation.ts';
import { lineEnds } from './line-ends.ts';
import { quickFixMenu } from './quick-fixes.ts';
import { textKeymap } from './text-actions.ts';

const definitionOnClick = EditorView.domEventHandlers({
  mousedown(event, view) {
    const anchor = event.button === 0 && (event.ctrlKey || event.metaKey) ? view.posAtCoords(event) : null;
    if (anchor === null) return false;
    view.dispatch({ selection: { anchor } });
    runAction('text.definition');
    return true;
  },
});

export const editing: Extension = [
  EditorView.contentAttributes.of({ 'aria-label': 'Pipeline text', tabindex: '0' }),
  EditorState.allowMultipleSelections.of(true),
  EditorView.clickAddsSelectionRange.of((event) => event.altKey),
  lineNumbers(),
  highlightActiveLineGutter(),
  drawSelection(),
  EditorView.lineWrapping,
  highlighting,
  lineEnds,
  indentation,
  indentOnInput(),
  folding,
  bracketMatching(),
  closeBrackets(),
  completion,
  search({ top: true }),
  highlightSelectionMatches(),
  quickFixMenu,
  definitionOnClick,
  keymap.of([
    ...textKeymap,
    ...closeBracketsKeymap,
    { key: 'Escape', run: closeReferencePanel },
    ...searchKeymap,
    // Mod-Enter runs the pipeline.
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
    { key: 'Tab', run: acceptCompletion },
    indentWithTab,
  ]),
];
