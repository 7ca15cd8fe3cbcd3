import { create } from 'zustand';
import type { WholeTableWork } from '../../../app/contract/previews.ts';
import type { RejectReason, RunProblem } from '../../../app/contract/runs.ts';
import { pathOf, pipelineOf, useSelection } from '../document/selection-store.ts';

/** What is known of a block's data: from the last run while the text is as it ran, otherwise from the preview. */
export interface BlockState {
  from: 'run' | 'preview';
  status:
    | 'waiting'
    | 'running'
    | 'done'
    | 'failed'
    | 'skipped'
    | 'stopped'
    | 'ready'
    | 'needs-setup'
    | 'needs-fetch'
    | 'blocked'
    | 'pending';
  /** Rows or lines that came out; for a loader, that went in. */
  rows?: number;
  bytes?: number;
  /** From 0 to 1, while a block of known size runs, or its preview reads the whole input. */
  progress?: number;
  rejected: number;
  reasons: RejectReason[];
  /** Rows that a filter or a limit dropped on purpose. Nothing is wrong with them. */
  leftOut: number;
  /** What came up on the data, not in the text. */
  problems: RunProblem[];
  /** The counts are those of a sample. */
  sample: boolean;
  /** A total, a join or the like has seen only a part of its input, here or before this block. */
  partial: boolean;
  /** Of the block's own work on a whole table, until that has ended well. */
  work?: WholeTableWork['state'];
  /** The text has changed, and the new preview is not there yet. */
  outdated: boolean;
  /** Why it failed. */
  failure?: string;
}

/** By pipeline, then by the block's path. Entries that did not change keep their identity. */
export const useBlockStates = create<{ pipelines: Record<string, Record<string, BlockState>> }>(() => ({
  pipelines: {},
}));

/** The state of a block of the open graph. */
export function useBlockState(block: string): BlockState | undefined {
  const pipeline = useSelection(pipelineOf);
  const path = useSelection((selection) => pathOf(selection, block));
  return useBlockStates(({ pipelines }) => pipelines[pipeline ?? '']?.[path]);
}
