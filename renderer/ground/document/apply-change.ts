import { undoDepth } from '@codemirror/commands';
import type { Change, PlannedChange } from '../../../language/edit/change.ts';
import { commitFields } from '../ui/commit-field.tsx';
import { messageOf, notify } from '../ui/toast.tsx';
import { applyEdits, useDocument } from './document-store.ts';
import { viewCaughtUp } from './follow-text.ts';
import { currentSource, modelWorker } from './model-worker.ts';
import { isPortable, tellIfPortabilityEnded } from './portability.ts';
import { followChange } from './selection-store.ts';

export type Outcome =
  { added: PlannedChange['added']; refusal?: undefined } | { added?: undefined; refusal: string };

/** A function is asked when the change's turn comes, with the view up to date: for changes that build on it. */
type ChangeRequest = Change | (() => Change);

interface ChangeOptions {
  /** Leave the selection alone. Otherwise it moves to what was added or renamed. */
  keepSelection?: boolean;
}

let queue: Promise<unknown> = Promise.resolve();

/** Makes the change as one undo step, and resolves when the view shows it. */
export function tryChange(wanted: ChangeRequest, options: ChangeOptions = {}): Promise<Outcome> {
  const { id } = useDocument.getState();
  const outcome = queue
    .then(() => make(id, wanted, options))
    .catch((error): Outcome => ({ refusal: messageOf(error) }));
  queue = outcome;
  return outcome;
}

/** As `tryChange`, and tells the user why if it is refused. */
export async function applyChange(wanted: ChangeRequest, options?: ChangeOptions): Promise<Outcome> {
  const outcome = await tryChange(wanted, options);
  if (outcome.refusal) notify(outcome.refusal, { error: true });
  return outcome;
}

/** Resolves when every change asked for so far is in the text. */
export async function changesMade(): Promise<void> {
  await queue;
}

/** As `changesMade`, with what is still being typed in a field. Save and Run wait for this. */
export async function changesSettled(): Promise<void> {
  commitFields();
  await changesMade();
}

async function make(
  documentId: number,
  wanted: ChangeRequest,
  { keepSelection }: ChangeOptions,
): Promise<Outcome> {
  for (;;) {
    if (typeof wanted === 'function') await viewCaughtUp();
    const { id, version } = useDocument.getState();
    if (id !== documentId) return { refusal: 'Another file was opened before the change was made.' };
    const change = typeof wanted === 'function' ? wanted() : wanted;
    const planned = await modelWorker.plan(currentSource(), change);
    await viewCaughtUp();
    // Edits made for an older text are made again, never applied.
    if (useDocument.getState().version !== version) continue;
    if ('refusal' in planned) return planned;
    const stopFollowing = followChange(change, keepSelection ? [] : planned.added);
    const wasPortable = isPortable();
    const depth = undoDepth(useDocument.getState().editor);
    applyEdits(planned.edits);
    await viewCaughtUp();
    stopFollowing();
    if (wasPortable && useDocument.getState().id === id) tellIfPortabilityEnded(depth);
    if (planned.notices) notify(planned.notices.join(' '));
    return { added: planned.added };
  }
}
