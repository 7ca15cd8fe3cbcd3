import { isDialogOpen } from '../ui/dialog.tsx';
import { allActions, isEnabled, runAction, type Action } from './action.ts';
import { isPressed } from './key-combination.ts';

export function isTextField(target: EventTarget | null): target is HTMLElement {
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches('input:not([type=checkbox]), textarea'))
  );
}

/** Whether an action's keys mean that action, with the focus on `target`. */
export function keysApply({ keys }: Action, target: EventTarget | null): boolean {
  return keys === 'everywhere' || (!keys && !isTextField(target));
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || isDialogOpen()) return;
    const action = allActions().find(
      (candidate) =>
        keysApply(candidate, event.target) &&
        candidate.shortcuts?.some((shortcut) => isPressed(shortcut, event)) &&
        isEnabled(candidate),
    );
    if (!action) return;
    event.preventDefault();
    runAction(action.id);
  });
}
