import type { Change } from '../../../language/edit/change.ts';
import type { DefinitionView } from '../../../language/view/document-view.ts';
import { tryChange } from '../../ground/document/apply-change.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { definitionAt } from '../../ground/document/selection-store.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { watchForRenaming } from './offer-renaming.ts';

/** A change from a form: the selection stays, and a refusal comes back to be shown beside the field. */
export async function changeFromForm(change: Change | (() => Change)): Promise<string | undefined> {
  let followUp: (() => Promise<void>) | undefined;
  const atItsTurn = (): Change => {
    const made = typeof change === 'function' ? change() : change;
    if (made.op === 'setProperty' || made.op === 'removeProperty' || made.op === 'setFormula')
      followUp = watchForRenaming({ graph: made.graph, block: made.block });
    return made;
  };
  const { refusal } = await tryChange(atItsTurn, { keepSelection: true });
  if (!refusal) followUp?.().catch(notifyFailure);
  return refusal;
}

/** Builds on the definition as it is when the change's turn comes, since the form may be a step behind. */
export function changeDefinition<Definition extends DefinitionView>(
  shown: Definition,
  change: (now: Definition) => Change,
): Promise<string | undefined> {
  return changeFromForm(() => {
    const now = definitionAt(useDocument.getState().view, shown);
    if (!now) throw new Error(`${shown.name} has just been renamed or deleted. Try again.`);
    return change(now as Definition);
  });
}
