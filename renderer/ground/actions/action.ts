import type { MenuEntry } from '../ui/menu.tsx';
import { notifyFailure } from '../ui/toast.tsx';
import type { ActionId } from './action-id.ts';
import { shortcutLabel } from './key-combination.ts';

export const menus = ['File', 'Edit', 'Pipeline', 'View', 'Help'] as const;

/** Something that the user can ask for. Menus, toolbar, keys and the command palette all read these. */
export interface Action {
  id: ActionId;
  label: string;
  menu: (typeof menus)[number];
  /** Neighbours in a menu are parted by a line where this differs. */
  section?: string;
  /** `Mod+Shift+S`, `F2`, `Delete`. Mod is Cmd on macOS and Ctrl elsewhere. The first one is shown. */
  shortcuts?: string[];
  /**
   * Where its keys work. `everywhere`: while typing too. `own`: its pane handles them, and they are
   * only shown. By default they work outside text fields.
   */
  keys?: 'everywhere' | 'own';
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

export type MenuLayout = (ActionId | 'separator')[];

const actions = new Map<ActionId, Action>();

export function registerActions(added: Action[]): void {
  for (const action of added) actions.set(action.id, action);
}

export function allActions(): Action[] {
  return [...actions.values()];
}

export function isEnabled(action: Action): boolean {
  return action.enabled?.() ?? true;
}

/** Does the action if it is possible now. A failure becomes a message. */
export function runAction(id: ActionId): void {
  const action = actions.get(id);
  if (action && isEnabled(action)) Promise.try(action.run).catch(notifyFailure);
}

/** Menu entries for these actions' ids; `separator` stays as it is. */
export function menuEntries(ids: MenuLayout): MenuEntry[] {
  return ids.flatMap((id): MenuEntry[] => {
    if (id === 'separator') return [id];
    const action = actions.get(id);
    if (!action) return [];
    const shortcut = action.shortcuts?.[0];
    return [
      {
        label: action.label,
        shortcut: shortcut && shortcutLabel(shortcut),
        disabled: !isEnabled(action),
        checked: action.checked?.(),
        run: () => runAction(id),
      },
    ];
  });
}

/** The ids of one menu's actions, section by section, with `separator` in between. */
export function idsInMenu(menu: Action['menu']): MenuLayout {
  const sections = Map.groupBy(
    allActions().filter((action) => action.menu === menu),
    (action) => action.section,
  );
  return [...sections.values()]
    .flatMap((section): MenuLayout => ['separator', ...section.map(({ id }) => id)])
    .slice(1);
}
