import type { BlockPreviewSummary } from '../../../app/contract/previews.ts';
import type { BlockReport } from '../../../app/contract/runs.ts';
import { useDocument } from '../document/document-store.ts';
import { useFile } from '../document/file-store.ts';
import { shareUnchanged } from '../document/share-unchanged.ts';
import { onHostEvent } from '../host/host.ts';
import { useBlockStates, type BlockState } from './block-state.ts';
import { useParameters } from './parameters-store.ts';
import { usePreview } from './preview-store.ts';
import { useRun } from './run-store.ts';

/** Most previews come sooner. Without it, each key would redraw every block twice. */
const GRACE_MILLISECONDS = 500;
let overdue = false;
let graceTimer: number | undefined;

function stateOf(block: BlockReport | BlockPreviewSummary): BlockState {
  const { status, rowsOut, rowsIn, bytesOut, bytesTotal, rejected, reasons, problems } = block;
  const sample = 'complete' in block && !block.complete;
  const work = 'work' in block && block.work?.block === block.name ? block.work : undefined;
  // A failure goes at once, since the edit may have mended it.
  const late = status === 'failed' ? usePreview.getState().outdated : overdue;
  return {
    from: 'complete' in block ? 'preview' : 'run',
    status,
    rows: rowsOut ?? rowsIn,
    bytes: status === 'running' ? bytesOut : (bytesTotal ?? bytesOut),
    progress: status === 'running' && bytesTotal ? (bytesOut ?? 0) / bytesTotal : work?.progress,
    rejected,
    reasons,
    leftOut: block.leftOut ?? 0,
    problems,
    sample,
    partial: 'partial' in block && block.partial,
    work: work?.state,
    outdated: 'complete' in block && late,
    failure: status === 'failed' ? problems.find(({ severity }) => severity === 'error')?.message : undefined,
  };
}

function runSpeaks(): boolean {
  const { phase, ranText } = useRun.getState();
  return phase !== 'idle' || ranText === useDocument.getState().text;
}

function refresh(): void {
  const { preview } = usePreview.getState();
  const known = {
    ...(preview && { [preview.pipeline]: preview.blocks }),
    ...(runSpeaks() && useRun.getState().blocks),
  };
  const pipelines = Object.fromEntries(
    Object.entries(known).map(([name, blocks]) => [
      name,
      Object.fromEntries(blocks.map((block) => [block.name, stateOf(block)])),
    ]),
  );
  useBlockStates.setState((before) => ({ pipelines: shareUnchanged(before.pipelines, pipelines) }));
}

function markOverdue(): void {
  overdue = true;
  refresh();
}

/** Keeps the blocks' states in step with runs and previews. */
export function followBlocks(): void {
  const forgetRun = (): void => useRun.setState({ ranText: undefined });
  useRun.subscribe(refresh);
  usePreview.subscribe((now, before) => {
    if (now.outdated !== before.outdated) {
      overdue = false;
      clearTimeout(graceTimer);
      if (now.outdated) graceTimer = window.setTimeout(markOverdue, GRACE_MILLISECONDS);
    }
    refresh();
  });
  onHostEvent('previewInputChanged', forgetRun);
  useFile.subscribe((now, before) => now.workingFolder !== before.workingFolder && forgetRun());
  useParameters.subscribe(forgetRun);
  useDocument.subscribe((now, before) => {
    if (now.id === before.id) return;
    useRun.setState({ blocks: {}, report: undefined });
    useParameters.setState({ values: {} });
  });
}
