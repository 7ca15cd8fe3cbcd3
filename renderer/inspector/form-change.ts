import type { Change } from '../../language/edit/change.ts';
import { tryChange } from '../document/apply-change.ts';

/** A change from a form: the selection stays, and a refusal comes back to be shown beside the field. */
export async function changeFromForm(change: Change | (() => Change)): Promise<string | undefined> {
  return (await tryChange(change, { keepSelection: true })).refusal;
}
