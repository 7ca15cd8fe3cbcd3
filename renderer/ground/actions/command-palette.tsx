import { Command } from 'cmdk';
import { useState, type ReactNode } from 'react';
import { Dialog, showDialog } from '../ui/dialog.tsx';
import { allActions, isEnabled, menus, runAction } from './action.ts';
import { shortcutLabel } from './key-combination.ts';
import './command-palette.css';

interface ListedCommand {
  label: string;
  detail: string;
  run: () => unknown;
}

let findMore: (search: string) => ListedCommand[] = () => [];

/** Adds what is listed only when it is searched for, such as a block to add. */
export function searchCommandsWith(find: typeof findMore): void {
  findMore = find;
}

export async function showCommandPalette(): Promise<void> {
  const possible = allActions()
    .filter((action) => action.id !== 'view.commands' && isEnabled(action))
    .toSorted((a, b) => menus.indexOf(a.menu) - menus.indexOf(b.menu))
    .map(({ id, label, menu, shortcuts }) => ({
      label,
      detail: shortcuts?.[0] ? shortcutLabel(shortcuts[0]) : menu,
      run: () => runAction(id),
    }));
  const chosen = await showDialog<ListedCommand>((close) => (
    <CommandPalette commands={possible} close={close} />
  ));
  await chosen?.run();
}

/** Every word typed must occur in the label; a label that starts with them comes first. */
function searched(commands: ListedCommand[], search: string): ListedCommand[] {
  const wanted = search.trim().toLowerCase();
  if (wanted === '') return commands;
  const rankOf = ({ label }: ListedCommand): number =>
    label.toLowerCase() === wanted ? 0 : label.toLowerCase().startsWith(wanted) ? 1 : 2;
  const named = commands.filter(({ label }) =>
    wanted.split(/\s+/).every((word) => label.toLowerCase().includes(word)),
  );
  return [...named.toSorted((a, b) => rankOf(a) - rankOf(b)), ...findMore(wanted)];
}

function CommandPalette({
  commands,
  close,
}: {
  commands: ListedCommand[];
  close: (chosen?: ListedCommand) => void;
}): ReactNode {
  const [search, setSearch] = useState('');
  return (
    <Dialog title="Commands" width={540} onCancel={() => close()}>
      <Command className="command-palette" label="Search commands" shouldFilter={false} loop>
        <Command.Input
          className="field"
          placeholder="What do you want to do?"
          value={search}
          onValueChange={setSearch}
        />
        <Command.List label="Commands">
          {searched(commands, search).map((command) => {
            const key = `${command.label} ${command.detail}`;
            return (
              <Command.Item key={key} className="menu-item" value={key} onSelect={() => close(command)}>
                <span className="grow">{command.label}</span>
                <kbd>{command.detail}</kbd>
              </Command.Item>
            );
          })}
        </Command.List>
        <Command.Empty className="soft">No command or block has that name.</Command.Empty>
      </Command>
    </Dialog>
  );
}
