import type { Draft } from '../../../app/contract/drafts.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { hasUnsavedWork, useFile } from '../../ground/document/file-store.ts';
import { host, onReconnect, useConnection } from '../../ground/host/host.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';

const PAUSE_MILLISECONDS = 150;
const TAB_KEY = 'jayvee-studio.tab';

/** What a tab tells its own reloaded self. It is newer than the host's draft by the last keystrokes. */
interface TabMemory {
  version: 1;
  path: string | null;
  draft: Draft | null;
  draftKey?: string;
}

let draftKey: string = crypto.randomUUID();
let timer: number | undefined;
let ended = false;
let failing = false;

function currentDraft(): Draft | null {
  if (ended || !hasUnsavedWork()) return null;
  const { path = null, text } = useDocument.getState();
  const { format, stamp, workingFolder, trusted } = useFile.getState();
  return { path, text, format, stamp, workingFolder, trusted };
}

async function sendDraft(): Promise<void> {
  timer = undefined;
  try {
    await host.keepDraft({ draft: currentDraft(), key: draftKey });
    failing = false;
  } catch (error) {
    if (useConnection.getState().lost) return;
    if (!failing) notifyFailure(error);
    failing = true;
  }
}

function sendSoon(): void {
  timer ??= window.setTimeout(sendDraft, PAUSE_MILLISECONDS);
}

function rememberInTab(draft: Draft | null): void {
  const { path = null } = useDocument.getState();
  // Only with a draft, which is written as the page goes: a duplicated tab must get a key of its own.
  const memory: TabMemory = { version: 1, path, draft, draftKey: draft ? draftKey : undefined };
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify(memory));
  } catch {
    // Too large, or not allowed. The host's draft remains.
  }
}

export function recallTab(): TabMemory | undefined {
  try {
    const memory = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? '') as TabMemory;
    draftKey = memory.draftKey ?? draftKey;
    return memory;
  } catch {
    return undefined;
  }
}

/** From now on, the host holds a copy of whatever is unsaved. Resolves once it has the first. */
export function keepDrafts(): Promise<void> {
  useDocument.subscribe((now, before) => {
    if (now.version !== before.version || now.savedText !== before.savedText) sendSoon();
    if (now.path !== before.path) rememberInTab(null);
  });
  useFile.subscribe(sendSoon);
  onReconnect(sendSoon);
  window.addEventListener('pagehide', () => {
    rememberInTab(currentDraft());
    if (timer !== undefined) void sendDraft();
  });
  rememberInTab(null);
  return sendDraft();
}

/** The user is leaving, and has saved the work or given it up. */
export function endDrafts(): Promise<void> {
  ended = true;
  return sendDraft();
}
