import type { StoredDocument } from '../../../app/contract/documents.ts';
import { allowedPlaces, shareIn } from '../../../language/sources/network-share.ts';
import { isUnsaved, markSaved, replaceText, useDocument } from '../../ground/document/document-store.ts';
import { useFile } from '../../ground/document/file-store.ts';
import { changeModelDependencies } from '../../ground/document/model-worker.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { host, onHostEvent, onReconnect, useConnection } from '../../ground/host/host.ts';
import { messageOf, notify } from '../../ground/ui/toast.tsx';

let last: Promise<unknown> = Promise.resolve();

/** Saves and looks at the disk take turns, or our own save would pass for another program's. */
export function inFileTurn<Result>(task: () => Promise<Result>): Promise<Result> {
  const result = last.then(task);
  last = result.catch(() => undefined);
  return result;
}

/** One undo step, so the text that it replaces is not lost. */
export function takeStoredVersion({ path, text, format, stamp }: StoredDocument): void {
  replaceText(text);
  markSaved(path, text);
  useFile.setState({ format, stamp, conflict: undefined, lost: undefined });
}

/** Keeps the editor in step with what other programs do to the open file and its imports. */
export function followOutsideChanges(): void {
  const imports = new Map<string, Promise<string | undefined>>();
  changeModelDependencies({
    readFile: (path) => imports.get(path) ?? imports.set(path, readImport(path)).get(path)!,
  });
  onHostEvent('importChanged', ({ path }) => {
    imports.delete(path);
    changeModelDependencies();
  });

  function readImportsAnew(): void {
    imports.clear();
    changeModelDependencies();
  }
  useFile.subscribe((now, before) => {
    const hasOtherShare = shareIn(now.workingFolder) !== shareIn(before.workingFolder);
    if (now.shares !== before.shares || hasOtherShare) readImportsAnew();
  });

  onHostEvent('documentChanged', lookAtDisk);
  useDocument.subscribe((now, before) => {
    if (now.path === before.path) return;
    watch();
    if (shareIn(now.path ?? '') !== shareIn(before.path ?? '')) readImportsAnew();
  });
  onReconnect(() => {
    watch();
    readImportsAnew();
  });
}

/** Rejects only for a file on a network share that is not allowed yet. */
async function readImport(path: string): Promise<string | undefined> {
  const allowed = allowedPlaces({ ...useFile.getState(), path: useDocument.getState().path });
  const found = await host.readImport({ path, allowed }).catch(() => null);
  if (typeof found === 'string' || !found) return found ?? undefined;
  throw new Error(
    `it is on ${found.share}. Choose Connect at the top of the window, if you know that place.`,
  );
}

function watch(): void {
  const { path } = useDocument.getState();
  // It fails only without a connection, and is asked again when that mends.
  if (path !== undefined) host.watchDocument({ path }).then(lookAtDisk, () => undefined);
}

function lookAtDisk(): void {
  void inFileTurn(async () => {
    const { id, path } = useDocument.getState();
    if (path === undefined) return;
    const stored = await host.readDocument({ path }).catch(messageOf);
    if (useDocument.getState().id !== id || useConnection.getState().lost) return;
    if (typeof stored === 'string') useFile.setState({ lost: stored, conflict: undefined });
    else reconcile(path, stored);
  });
}

function reconcile(path: string, stored: StoredDocument | null): void {
  const document = useDocument.getState();
  if ((stored?.stamp ?? null) === useFile.getState().stamp) {
    useFile.setState({ conflict: undefined, lost: undefined });
  } else if (!stored) {
    useFile.setState({
      conflict: undefined,
      lost: `${nameOf(path)} was moved or deleted by another program.`,
    });
  } else if (stored.text === document.text) {
    takeStoredVersion(stored);
  } else if (isUnsaved(document)) {
    useFile.setState({ conflict: stored, lost: undefined });
  } else {
    takeStoredVersion(stored);
    notify(`${nameOf(path)} was changed by another program, and is reloaded.`);
  }
}
