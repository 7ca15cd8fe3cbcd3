import type { ReactNode } from 'react';
import { LinkButton } from '../ui/button.tsx';
import type { ActionId } from './action-id.ts';
import { menuEntries } from './action.ts';

/** Those of the actions that are possible now, as links. */
export function ActionLinks({ ids }: { ids: ActionId[] }): ReactNode {
  return menuEntries(ids).map(
    (entry) =>
      entry !== 'separator' &&
      !entry.disabled && (
        <LinkButton key={entry.label} onClick={entry.run}>
          {entry.label}
        </LinkButton>
      ),
  );
}
