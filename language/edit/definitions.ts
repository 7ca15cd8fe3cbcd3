import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { ownDefinition } from './draft/lookups.ts';
import { removeUnused, rename } from './draft/references.ts';

export function renameDefinition(draft: Draft, change: ChangeOf<'renameDefinition'>): void {
  rename(draft, ownDefinition(draft.model, change), change.to);
}

export function removeDefinition(draft: Draft, change: ChangeOf<'removeDefinition'>): void {
  removeUnused(draft, ownDefinition(draft.model, change));
}
