import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { eraseProperty, writeProperty } from './draft/properties.ts';

export function setProperty(draft: Draft, change: ChangeOf<'setProperty'>): void {
  writeProperty(draft, blockInGraph(draft.model, change), change.property, change.value);
}

export function removeProperty(draft: Draft, change: ChangeOf<'removeProperty'>): void {
  eraseProperty(draft, blockInGraph(draft.model, change), change.property);
}
