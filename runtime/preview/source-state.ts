import { resolve } from 'node:path';
import { foreignShare } from '../io/files/network-shares.ts';
import { readsOf, serverOf } from '../plan/block-effects.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import { downloadKey, downloadOf, type FetchedCopy } from './downloads.ts';
import { fileStamp, folderStamp } from './stamps.ts';

export interface SourceOptions {
  workingDirectory: string;
  /** The places whose network shares may be read. */
  allowed: string[];
  /** By `downloadKey`. */
  fetched: Record<string, FetchedCopy>;
  /** Hears of each local file that the preview depends on. */
  onInputFile?: (path: string) => void;
}

export interface SourceState {
  /** What tells that a block's file or download has changed. */
  stamp?: unknown;
  refusal?: string;
  /** The network share that it would contact unasked. */
  share?: string;
}

/** The texts that a preview of the block may open as files. Of an extension's block, that is any. */
function possiblePaths(block: PlannedBlock): string[] {
  const isOpaque = block.output !== 'None' && !block.description.isLibrary;
  const values = isOpaque ? Object.values(block.properties) : readsOf(block).map(({ written }) => written);
  return values.flat().filter((value) => typeof value === 'string');
}

export async function sourceState(
  block: PlannedBlock,
  { workingDirectory, allowed, fetched, onInputFile }: SourceOptions,
): Promise<SourceState> {
  for (const written of possiblePaths(block)) {
    const share = foreignShare(resolve(workingDirectory, written), allowed);
    if (share) return { share };
  }
  const download = downloadOf(block);
  if (download) return { stamp: fetched[downloadKey(download)] };
  if (block.planProblem || block.output === 'None') return {};
  const server = serverOf(block);
  if (server !== undefined) return { refusal: `A preview does not contact ${server}. Only Run does.` };
  const stamps = [];
  for (const { written, isFolder } of readsOf(block)) {
    const path = resolve(workingDirectory, written);
    const stamp = await (isFolder ? folderStamp : fileStamp)(path, onInputFile);
    if (stamp === 'device')
      return { refusal: `"${path}" is a pipe or a device, which a preview would use up. Only Run reads it.` };
    stamps.push(stamp);
  }
  return { stamp: stamps };
}
