import type { MouseEvent } from 'react';
import type { Change } from '../../../../language/edit/change.ts';
import { tellIfRefused } from '../controls/control.ts';
import { changeFromForm } from '../form-change.ts';

/** Makes the change of a suggestion or a cure. Its button then goes, so the focus moves to the top of the keys. */
export function takeOffer({ currentTarget }: MouseEvent, change: Change | (() => Change)): void {
  currentTarget
    .closest('.property')
    ?.querySelector<HTMLElement>('.join-sides')
    ?.focus({ preventScroll: true });
  tellIfRefused(changeFromForm(change));
}
