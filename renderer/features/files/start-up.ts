import { followWithNativeMenu } from '../../ground/actions/native-menu.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { desktop, host, onHostEvent, onReconnect, useConnection } from '../../ground/host/host.ts';
import { loadSettings, updateSettings, useSettings } from '../../ground/host/settings.ts';
import { showScreen } from '../../ground/screen/screen-store.ts';
import { notify, notifyFailure } from '../../ground/ui/toast.tsx';
import { askBeforeClosing } from './closing.ts';
import { keepDrafts, recallTab } from './drafts.ts';
import { loadExtensions } from './extensions.tsx';
import { openFile, openWithDraft, showFile } from './open-file.ts';
import { followOutsideChanges } from './outside-changes.ts';
import { followWithWindow } from './window-state.ts';

/** Connects the page to its host, and opens the first document. */
export async function startUp(): Promise<void> {
  const first = Promise.withResolvers<void>();
  onHostEvent(
    'openRequested',
    ({ path }) => void first.promise.then(() => openFile(path)).catch(notifyFailure),
  );
  followOutsideChanges();

  const [{ file }, settingsProblem] = await onceConnected(() =>
    Promise.all([host.getLaunch(), loadSettings()]),
  );
  if (settingsProblem) notify(settingsProblem, { error: true });
  loadExtensions().catch(notifyFailure);
  try {
    if (!(await openFirstDocument(file))) await showWelcome();
  } catch (error) {
    notifyFailure(error);
    await showWelcome();
  }
  if (!useSettings.getState().startedBefore) updateSettings({ startedBefore: true });

  const ownDraftKept = keepDrafts();
  followWithWindow();
  askBeforeClosing();
  if (desktop) followWithNativeMenu();
  first.resolve();
  // Until then, a reloaded tab's draft looks like another window's.
  await ownDraftKept;
  await offerOtherDraft();
}

async function onceConnected<Result>(task: () => Promise<Result>): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    if (!useConnection.getState().lost) throw error;
    await new Promise<void>((resolve) => onReconnect(resolve));
    return onceConnected(task);
  }
}

/** What this tab had, else the file given, else work left unsaved, else an example or the last file. */
async function openFirstDocument(given: string | null): Promise<boolean> {
  const tab = recallTab();
  if (tab?.draft) {
    await showFile(tab.path, tab.draft);
    return true;
  }
  const path = tab ? tab.path : given;
  if (path !== null) return openWithDraft(path);
  const [drafted] = await host.listDrafts();
  if (drafted !== undefined) return openWithDraft(drafted);
  if (tab) return false;

  const { startedBefore, recentFiles } = useSettings.getState();
  const [example] = startedBefore ? [] : await host.listExamples();
  if (example) return openFile(await host.copyExample({ id: example.id }), { trusted: true });
  return recentFiles[0] !== undefined && openFile(recentFiles[0]).catch(() => false);
}

async function showWelcome(): Promise<void> {
  await showFile(null, null);
  showScreen('welcome');
}

async function offerOtherDraft(): Promise<void> {
  const [path] = await host.listDrafts();
  if (path === undefined) return;
  const more = path === (useDocument.getState().path ?? null) ? 'more ' : '';
  notify(
    `There is ${more}unsaved work on ${path === null ? 'an untitled pipeline' : nameOf(path)} from earlier.`,
    {
      offer: { label: 'Open it', run: () => void openWithDraft(path).catch(notifyFailure) },
    },
  );
}
