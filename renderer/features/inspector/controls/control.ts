import type { Value } from '../../../../language/value.ts';
import type { BlockView, PropertyView } from '../../../../language/view/document-view.ts';
import { notify } from '../../../ground/ui/toast.tsx';

export interface ControlProps {
  /** For the control that the property's title labels. */
  id: string;
  graph: string;
  block: BlockView;
  property: PropertyView;
  /** What the text sets, else the default. */
  value: Value | undefined;
  /**
   * `undefined` removes the property. A function gets the value as it is when the change's turn comes,
   * so that two quick changes to one list both count. Resolves to the reason if it is refused.
   */
  set: (
    next: Value | undefined | ((current: Value | undefined) => Value | undefined),
  ) => Promise<string | undefined>;
}

/** For controls that have no place of their own for the reason. */
export function tellIfRefused(outcome: Promise<string | undefined>): void {
  void outcome.then((refusal) => refusal && notify(refusal, { error: true }));
}

export function labelling(id: string): { id: string; 'aria-describedby': string } {
  return { id, 'aria-describedby': `${id}-help` };
}
