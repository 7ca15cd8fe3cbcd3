import { notifyFailure } from '../ui/toast.tsx';
import { useDocument } from './document-store.ts';
import { currentSource, modelWorker, useModelDependencies } from './model-worker.ts';
import { shareUnchanged } from './share-unchanged.ts';
import { steadyView } from './steady-view.ts';

let outdated = false;
let working: Promise<void> | undefined;

/** One request at a time, always for the newest text, so fast typing builds no queue. */
async function catchUp(): Promise<void> {
  while (outdated) {
    outdated = false;
    const { id, version } = useDocument.getState();
    const source = currentSource();
    try {
      const fresh = await modelWorker.view(source);
      const { id: shownId, view: shown } = useDocument.getState();
      if (shownId !== id) continue;
      const view = shown ? shareUnchanged(shown, steadyView(shown, fresh, source.text)) : fresh;
      useDocument.setState({ view, viewVersion: version });
    } catch (error) {
      notifyFailure(error);
    }
  }
  working = undefined;
}

function refresh(): void {
  outdated = true;
  working ??= catchUp();
}

/** Keeps the document's view in step with its text. */
export function followText(): void {
  useDocument.subscribe((now, before) => {
    if (now.version !== before.version || now.path !== before.path) refresh();
  });
  useModelDependencies.subscribe(refresh);
  refresh();
}

/** Resolves when the view shows the text as it is now. */
export async function viewCaughtUp(): Promise<void> {
  await working;
}
