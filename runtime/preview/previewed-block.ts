import type { BlockRun } from '../execution/block-run.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import type { WholeTableWork } from './preview.ts';
import type { SampledBlock } from './sampled-block.ts';
import type { CachedTable } from './whole/cached-table.ts';

/** One block of a plan, with what is known of it at the time of one question. */
export interface PreviewedBlock {
  block: PlannedBlock;
  sources: PreviewedBlock[];
  /** Covers all that decides its true result. */
  key: string;
  /** Covers all that decides `sampled`, which changes when a whole table before it has been worked out. */
  sampleKey: string;
  sampled: SampledBlock;
  partial: boolean;
  work?: WholeTableWork | undefined;
  /** Why a preview cannot get all of its rows. */
  shortfall?: string | undefined;
  /** All of its rows, where `sampled` lacks some. */
  cached?: CachedTable | undefined;
  /** Its run on all rows, made for a later block. That has the true counts, or a failure that the sample lacks. */
  wholeRun?: BlockRun | undefined;
}

export type PreviewedBlocks = Map<PlannedBlock, PreviewedBlock>;

/** Whether all of its rows are at hand, with no need to read its source. */
export const isWhole = ({ sampled, cached }: PreviewedBlock): boolean =>
  sampled.complete || cached !== undefined;
