import { undo, undoDepth } from '@codemirror/commands';
import { plainMessage } from '../ui/message-parts.ts';
import { counted } from '../ui/quantities.ts';
import { dismissAbout, notify } from '../ui/toast.tsx';
import { dispatch, useDocument } from './document-store.ts';

const SUBJECT = 'portability';

/** Whether Jayvee 0.6.4 would take all that the file uses. */
export function isPortable(): boolean {
  return useDocument.getState().view?.obstacles.length === 0;
}

/** Call it right after a gesture on a file that was portable, with the undo depth from before it. */
export function tellIfPortabilityEnded(depthBefore: number): void {
  const { id, view } = useDocument.getState();
  const [first] = view?.obstacles ?? [];
  if (!first) return;
  notify(
    `This file now runs only in Jayvee Studio, and no longer on Jayvee 0.6.4. ${plainMessage(first.message)}`,
    {
      subject: SUBJECT,
      offer: { label: 'Undo', run: () => undoTo(depthBefore) },
    },
  );
  const unsubscribe = useDocument.subscribe((now) => {
    if (now.id === id && !isPortable()) return;
    unsubscribe();
    dismissAbout(SUBJECT);
  });
}

/** The steps since then build on that gesture, so they go with it. */
function undoTo(depth: number): void {
  const steps = Math.max(1, undoDepth(useDocument.getState().editor) - depth);
  for (let step = 0; step < steps; step++)
    undo({ state: useDocument.getState().editor, dispatch: (transaction) => dispatch([transaction]) });
  if (steps > 1) notify(`${counted(steps, 'step')} were undone. Redo brings them back.`);
}
