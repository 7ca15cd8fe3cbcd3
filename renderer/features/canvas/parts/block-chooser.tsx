import { Command } from 'cmdk';
import { Popover } from 'radix-ui';
import { type ReactNode, useMemo, useState } from 'react';
import { BlockIcon } from '../../../ground/ui/block-icon.tsx';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { useEscape } from '../../../ground/ui/use-escape.ts';
import { type Chooser, useCanvas } from '../canvas-store.ts';
import { focusCanvas } from '../viewport.ts';

const MOST_SHOWN = 50;

function close(): void {
  useCanvas.setState({ chooser: undefined });
}

function backToCanvas(): void {
  close();
  focusCanvas();
}

export function BlockChooser(): ReactNode {
  const chooser = useCanvas((state) => state.chooser);
  return chooser && <OpenChooser key={chooser.label} {...chooser} />;
}

function OpenChooser({ label, at, choices }: Chooser): ReactNode {
  const [search, setSearch] = useState('');
  const found = useMemo(() => choices(search), [choices, search]);
  const anchor = useMemo(() => ({ current: { getBoundingClientRect: () => new DOMRect(at.x, at.y) } }), [at]);
  useEscape(backToCanvas);
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal container={document.getElementById('menu-layer')}>
        <Popover.Content
          className="block-chooser floating"
          aria-label={label}
          sideOffset={10}
          collisionPadding={8}
          // A menu that opened the chooser takes the focus once more as it closes.
          onFocusOutside={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Command label={label} shouldFilter={false} loop>
            <Command.Input
              className="field"
              placeholder={`${label}…`}
              value={search}
              onValueChange={setSearch}
            />
            <Command.List label={label}>
              {found.slice(0, MOST_SHOWN).map(({ title, detail, icon, choose }) => (
                <Command.Item
                  key={`${title} ${detail}`}
                  value={`${title} ${detail}`}
                  className="menu-item"
                  onSelect={() => {
                    backToCanvas();
                    Promise.try(choose).catch(notifyFailure);
                  }}
                >
                  <BlockIcon type={icon} />
                  <span className="title one-line">{title}</span>{' '}
                  <small className="soft one-line">{detail}</small>
                </Command.Item>
              ))}
            </Command.List>
            {found.length === 0 && (
              <p className="soft">{search ? 'No block matches.' : 'No block fits here.'}</p>
            )}
            {found.length > MOST_SHOWN && (
              <p className="soft">Type to find the other {found.length - MOST_SHOWN}.</p>
            )}
          </Command>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
