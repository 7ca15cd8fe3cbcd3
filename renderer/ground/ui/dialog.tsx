import { Dialog as Radix } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { Button } from './button.tsx';
import { useEscape } from './use-escape.ts';

interface DialogProps {
  title: string;
  description?: ReactNode;
  width?: number;
  /** Escape calls it. A click beside the dialog does not, so that nothing typed is lost. */
  onCancel: () => void;
  children: ReactNode;
}

/** The frame of every dialog. Put its buttons into `<div className="dialog-buttons">`. */
export function Dialog({ title, description, width = 460, onCancel, children }: DialogProps): ReactNode {
  useEscape(onCancel);
  return (
    <Radix.Root open>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop">
          <Radix.Content
            className="dialog"
            style={{ width }}
            onCloseAutoFocus={(event) => event.preventDefault()}
            {...(description ? {} : { 'aria-describedby': undefined })}
          >
            <div>
              <Radix.Title>{title}</Radix.Title>
              {description && <Radix.Description className="soft">{description}</Radix.Description>}
            </div>
            {children}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

const useDialogs = create<{ open: { id: number; content: ReactNode }[] }>(() => ({ open: [] }));
let lastId = 0;

/** Shows what `render` gives until it calls `close`, and resolves to the value that it closed with. */
export async function showDialog<T>(
  render: (close: (result?: T) => void) => ReactNode,
): Promise<T | undefined> {
  const opener = document.activeElement;
  const { promise, resolve } = Promise.withResolvers<T | undefined>();
  const dialog = { id: ++lastId, content: render(resolve) };
  useDialogs.setState(({ open }) => ({ open: [...open, dialog] }));
  const result = await promise;
  // At once, so that the next key, and what the caller does next, find the focus where it was.
  flushSync(() => useDialogs.setState(({ open }) => ({ open: open.filter((other) => other !== dialog) })));
  if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
  return result;
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().open.length > 0;
}

export function Dialogs(): ReactNode {
  return useDialogs((state) => state.open).map(({ id, content }) => <Fragment key={id}>{content}</Fragment>);
}

interface Question<T> {
  title: string;
  description?: ReactNode;
  /** The last one is the main answer. Cancel is added. */
  answers: { value: T; label: string; danger?: boolean }[];
}

export function ask<T>({ title, description, answers }: Question<T>): Promise<T | undefined> {
  return showDialog<T>((close) => (
    <Dialog title={title} description={description} onCancel={() => close()}>
      <div className="dialog-buttons">
        <Button onClick={() => close()}>Cancel</Button>
        {answers.map(({ value, label, danger }, index) => {
          const main = index === answers.length - 1 && !danger;
          return (
            <Button
              key={label}
              look={danger ? 'danger' : main ? 'primary' : undefined}
              autoFocus={main}
              onClick={() => close(value)}
            >
              {label}
            </Button>
          );
        })}
      </div>
    </Dialog>
  ));
}
