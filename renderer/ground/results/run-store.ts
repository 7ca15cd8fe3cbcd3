import { create } from 'zustand';
import type { BlockReport, RunReport } from '../../../app/contract/runs.ts';

interface RunState {
  phase: 'idle' | 'running' | 'stopping';
  /** By pipeline: how far the present run has come, or how the last one ended. */
  blocks: Record<string, BlockReport[]>;
  report: RunReport | undefined;
  /** The text that ran. Once the document or its data differs, the previews speak for the blocks again. */
  ranText: string | undefined;
  runsEnded: number;
}

export const useRun = create<RunState>(() => ({
  phase: 'idle',
  blocks: {},
  report: undefined,
  ranText: undefined,
  runsEnded: 0,
}));
