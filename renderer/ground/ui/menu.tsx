import { Check } from 'lucide-react';
import { ContextMenu as RadixContext, DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

export type MenuEntry =
  'separator' | { label: string; shortcut?: string; disabled?: boolean; checked?: boolean; run: () => void };

interface MenuProps {
  /** Asked for when the menu opens. */
  entries: () => MenuEntry[];
  /** The button, or the area, that opens it. */
  children: ReactElement;
}

export function Menu({ entries, children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal container={menuLayer()}>
        <DropdownMenu.Content
          className="menu floating"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepTakenFocus}
        >
          <Entries entries={entries} kind={DropdownMenu} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function ContextMenu({ entries, children }: MenuProps): ReactNode {
  return (
    <RadixContext.Root modal={false}>
      <RadixContext.Trigger asChild>{children}</RadixContext.Trigger>
      <RadixContext.Portal container={menuLayer()}>
        <RadixContext.Content
          className="menu floating"
          collisionPadding={8}
          onCloseAutoFocus={keepTakenFocus}
        >
          <Entries entries={entries} kind={RadixContext} />
        </RadixContext.Content>
      </RadixContext.Portal>
    </RadixContext.Root>
  );
}

/** Inside a landmark, where a screen reader looks for it. */
function menuLayer(): HTMLElement | null {
  return document.getElementById('menu-layer');
}

/** An entry that opened a dialog or a field has moved the focus on purpose. */
function keepTakenFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

function Entries({
  entries,
  kind,
}: Pick<MenuProps, 'entries'> & { kind: typeof DropdownMenu | typeof RadixContext }): ReactNode {
  return entries().map((entry, index) =>
    entry === 'separator' ? (
      <kind.Separator key={index} className="menu-separator" />
    ) : (
      <kind.Item key={index} className="menu-item" disabled={entry.disabled} onSelect={() => entry.run()}>
        <span className="grow one-line">{entry.label}</span>
        {entry.checked && <Check size={14} role="img" aria-label="chosen" />}
        {entry.shortcut && <kbd aria-hidden>{entry.shortcut}</kbd>}
      </kind.Item>
    ),
  );
}
