import type { Value } from '../../../../language/value.ts';
import type { BlockTypeView } from '../../../../language/view/document-view.ts';

/** What a new block starts with, where the language's default is not what a newcomer expects. */
export function startingValues({ properties }: BlockTypeView): Record<string, Value> {
  return Object.fromEntries(
    properties.flatMap(({ name, startingValue }) =>
      startingValue === undefined ? [] : [[name, startingValue]],
    ),
  );
}
