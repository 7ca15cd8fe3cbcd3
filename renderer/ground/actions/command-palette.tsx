import { Command } from 'cmdk';
import type { ReactNode } from 'react';
import { Dialog, showDialog } from '../ui/dialog.tsx';
import type { ActionId } from './action-id.ts';
import { allActions, isEnabled, menus, runAction, type Action } from './action.ts';
import { shortcutLabel } from './key-combination.ts';
import './command-palette.css';

export async function showCommandPalette(): Promise<void> {
  const possible = allActions().filter((action) => action.id !== 'view.commands' && isEnabled(action));
  const chosen = await showDialog<ActionId>((close) => <CommandPalette actions={possible} close={close} />);
  if (chosen) runAction(chosen);
}

/** Every word typed must occur in the label; a label that starts with them comes first. */
function score(_id: string, search: string, [label = ''] = [] as string[]): number {
  const [have, want] = [label.toLowerCase(), search.trim().toLowerCase()];
  if (!want.split(/\s+/).every((word) => have.includes(word))) return 0;
  return have === want ? 1 : have.startsWith(want) ? 0.8 : 0.5;
}

function CommandPalette({
  actions,
  close,
}: {
  actions: Action[];
  close: (id?: ActionId) => void;
}): ReactNode {
  const inMenuOrder = actions.toSorted((a, b) => menus.indexOf(a.menu) - menus.indexOf(b.menu));
  return (
    <Dialog title="Commands" width={540} onCancel={() => close()}>
      <Command className="command-palette" label="Search commands" filter={score} loop>
        <Command.Input className="field" placeholder="What do you want to do?" />
        <Command.List label="Commands">
          {inMenuOrder.map(({ id, label, menu, shortcuts }) => (
            <Command.Item
              key={id}
              className="menu-item"
              value={id}
              keywords={[label]}
              onSelect={() => close(id)}
            >
              <span className="grow">{label}</span>
              <kbd>{shortcuts?.[0] ? shortcutLabel(shortcuts[0]) : menu}</kbd>
            </Command.Item>
          ))}
        </Command.List>
        <Command.Empty className="soft">No command has that name.</Command.Empty>
      </Command>
    </Dialog>
  );
}
