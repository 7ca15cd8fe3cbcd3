import { StateEffect, StateField } from '@codemirror/state';
import { showTooltip, type EditorView, type Tooltip } from '@codemirror/view';
import type { CodeAction } from 'vscode-languageserver-types';
import type { Span } from '../../../language/view/document-view.ts';
import { notify } from '../../ground/ui/toast.tsx';
import { applyServerEdits, askServer, rangeOf } from './language-client.ts';

/** A button for each fix of the problems there. They are good until the text changes. */
export async function fixButtons(
  view: EditorView,
  { from, to }: Span,
  only?: string[],
): Promise<HTMLElement[]> {
  const fixes = await askServer<CodeAction[]>(view, 'textDocument/codeAction', {
    range: rangeOf(view, from, to),
    context: { diagnostics: [], only },
  });
  const { doc } = view.state;
  return fixes.map(({ title, edit }) => {
    const button = document.createElement('button');
    button.className = 'menu-item quick-fix';
    button.textContent = title;
    button.addEventListener('click', () => {
      if (view.state.doc === doc) applyServerEdits(view, Object.values(edit?.changes ?? {}).flat());
      view.focus();
    });
    return button;
  });
}

const setMenu = StateEffect.define<Tooltip | null>();

export const quickFixMenu = StateField.define<Tooltip | null>({
  create: () => null,
  update(menu, transaction) {
    const effect = transaction.effects.find((candidate) => candidate.is(setMenu));
    if (effect) return effect.value as Tooltip | null;
    return transaction.docChanged || transaction.selection ? null : menu;
  },
  provide: (field) => showTooltip.from(field),
});

function menuOf(view: EditorView, buttons: HTMLElement[]): HTMLElement {
  const menu = document.createElement('div');
  menu.className = 'quick-fix-menu';
  menu.role = 'menu';
  menu.ariaLabel = 'Quick fixes';
  for (const button of buttons) menu.appendChild(button).role = 'menuitem';
  menu.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') {
      view.focus();
      view.dispatch({ effects: setMenu.of(null) });
    } else return;
    event.preventDefault();
  });
  return menu;
}

/** Offers the fixes for the cursor's line. */
export async function openQuickFixes(view: EditorView): Promise<void> {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const buttons = await fixButtons(view, { from: line.from, to: line.from + line.text.trimEnd().length });
  if (buttons.length === 0) return notify('There is no quick fix for this line.');
  const dom = menuOf(view, buttons);
  view.dispatch({ effects: setMenu.of({ pos: view.state.selection.main.head, create: () => ({ dom }) }) });
  buttons[0]?.focus({ preventScroll: true });
}
