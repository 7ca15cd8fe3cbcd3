import { isDialogOpen } from '../ui/dialog.tsx';
import { allActions, isEnabled, runAction } from './action.ts';
import { isPressed } from './key-combination.ts';

export function isTextField(target: EventTarget | null): target is HTMLElement {
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches('input:not([type=checkbox]), textarea'))
  );
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || isDialogOpen()) return;
    const typing = isTextField(event.target);
    const action = allActions().find(
      (candidate) =>
        (candidate.keys === 'everywhere' || (!candidate.keys && !typing)) &&
        candidate.shortcuts?.some((shortcut) => isPressed(shortcut, event)) &&
        isEnabled(candidate),
    );
    if (!action) return;
    event.preventDefault();
    runAction(action.id);
  });
}
