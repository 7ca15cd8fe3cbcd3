import { create } from 'zustand';
import type { BlockPreviewSummary, PipelinePreview } from '../../../app/contract/previews.ts';
import { useDocument } from '../document/document-store.ts';
import { useFile } from '../document/file-store.ts';
import { viewCaughtUp } from '../document/follow-text.ts';
import { useModelDependencies } from '../document/model-worker.ts';
import { pathOf, pipelineOf, useSelection } from '../document/selection-store.ts';
import { shareUnchanged } from '../document/share-unchanged.ts';
import { graphNamed } from '../document/view-lookups.ts';
import { host, onHostEvent, onReconnect } from '../host/host.ts';
import { messageOf } from '../ui/toast.tsx';
import { useParameters } from './parameters-store.ts';
import { runSource, type RunSource } from './run-source.ts';

interface PreviewState {
  /** Of the open pipeline. */
  preview: PipelinePreview | undefined;
  /** What it was made from. A new object whenever the blocks may give other data. */
  source: RunSource | undefined;
  outdated: boolean;
  failure: string | undefined;
}

const none: PreviewState = { preview: undefined, source: undefined, outdated: false, failure: undefined };

export const usePreview = create<PreviewState>(() => none);

/** The summary of a block of the open graph. */
export function useSummary(block: string | undefined): BlockPreviewSummary | undefined {
  const path = useSelection((selection) => block && pathOf(selection, block));
  return usePreview(({ preview }) => preview?.blocks.find(({ name }) => name === path));
}

const TYPING_PAUSE = 250;
/** Half-typed text is likely to be mended in a moment, and would only empty the pane. */
const BROKEN_TEXT_PAUSE = 1200;
/** Between two looks at the work that goes on in the background. */
const WORK_PAUSE = 300;

let latest = 0;
let pictureDrawn: (() => Promise<void>) | undefined;
const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

async function makePreview(turn: number, typing: boolean): Promise<void> {
  await sleep(typing ? TYPING_PAUSE : 0);
  await viewCaughtUp();
  // The picture comes first: on a small machine the two would share a core.
  await pictureDrawn?.();
  if (typing && useDocument.getState().view?.hasSyntaxErrors) await sleep(BROKEN_TEXT_PAUSE);
  if (turn !== latest) return;
  const source = runSource();
  const graph = graphNamed(useDocument.getState().view, pipelineOf(useSelection.getState()));
  if (graph?.kind !== 'pipeline' || !source.workingFolder) return usePreview.setState(none);
  for (let shown: PipelinePreview | undefined; turn === latest; await sleep(WORK_PAUSE)) {
    const preview = await host.previewPipeline({ ...source, pipeline: graph.name });
    if (turn !== latest) return;
    if (!preview) return refreshPreview(true);
    const isSameData = preview.revision === shown?.revision;
    usePreview.setState((before) => ({
      ...none,
      source: isSameData ? before.source : { ...source },
      preview: shareUnchanged(before.preview, preview),
    }));
    if (!preview.isWorking) return;
    shown = preview;
  }
}

export function refreshPreview(typing = false): void {
  const turn = ++latest;
  if (!usePreview.getState().outdated) usePreview.setState({ outdated: true });
  makePreview(turn, typing).catch(
    (error) => turn === latest && usePreview.setState({ ...none, failure: messageOf(error) }),
  );
}

/** Makes the preview anew whenever something that it depends on changes, once `drawn` resolves. */
export function followPreview(drawn: () => Promise<void>): void {
  pictureDrawn = drawn;
  const refresh = (): void => refreshPreview();
  useDocument.subscribe((now, before) => {
    if (now.version !== before.version || now.path !== before.path)
      refreshPreview(!!document.activeElement?.closest('.cm-editor'));
  });
  useSelection.subscribe((now, before) => {
    if (pipelineOf(now) === pipelineOf(before)) return;
    usePreview.setState(none);
    refresh();
  });
  useFile.subscribe((now, before) => now.workingFolder !== before.workingFolder && refresh());
  useParameters.subscribe(refresh);
  useModelDependencies.subscribe(refresh);
  onHostEvent('previewInputChanged', refresh);
  onReconnect(refresh);
}
