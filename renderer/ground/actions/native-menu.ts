import type { MenuAction } from '../../../app/contract/window.ts';
import { host, onHostEvent } from '../host/host.ts';
import { isDialogOpen } from '../ui/dialog.tsx';
import { notifyFailure } from '../ui/toast.tsx';
import type { ActionId } from './action-id.ts';
import { allActions, isEnabled, runAction } from './action.ts';
import { keysApply } from './shortcuts.ts';

/** An action's state may hang on any store, so the list is looked at again rather than subscribed to. */
const REFRESH_MILLISECONDS = 300;

/** In a form's field these undo the typing. On macOS the keys get there only through the menu. */
const fieldCommands: Partial<Record<ActionId, string>> = { 'edit.undo': 'undo', 'edit.redo': 'redo' };

/** Shows the one list of actions in the desktop app's menus, and does what is chosen there. */
export function followWithNativeMenu(): void {
  let sent = '';
  function refresh(): void {
    const actions = menuActions();
    if (sent === JSON.stringify(actions)) return;
    sent = JSON.stringify(actions);
    host.setMenu(actions).catch(notifyFailure);
  }
  setInterval(refresh, REFRESH_MILLISECONDS);
  refresh();

  onHostEvent('actionChosen', ({ id, byKey }) => {
    const focus = document.activeElement;
    const action = allActions().find((candidate) => candidate.id === id);
    const command = action && fieldCommands[action.id];
    if (command && focus?.matches('input:read-write, textarea')) document.execCommand(command);
    else if (action && !isDialogOpen() && (!byKey || keysApply(action, focus))) runAction(action.id);
  });
}

function menuActions(): MenuAction[] {
  return allActions().map((action) => ({
    id: action.id,
    label: action.label,
    menu: action.menu,
    group: action.section,
    shortcut: action.shortcuts?.[0],
    enabled: action.id in fieldCommands || isEnabled(action),
    checked: action.checked?.(),
  }));
}
