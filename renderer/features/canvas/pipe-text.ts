import type { BlockState } from '../../ground/results/block-state.ts';
import { counted, formatBytes } from '../../ground/ui/quantities.ts';
import type { Card } from './scene.ts';

const KINDS: Record<string, string> = { TextFile: 'Text', FileSystem: 'Folder' };

/** What stands beside the pipe that leaves a block: "Table · 8,748 rows". */
export function pipeText({ output }: Card, feeds: boolean, state: BlockState | undefined): string {
  if (output === undefined) return '';
  const rows =
    state?.rows === undefined ? undefined : counted(state.rows, output === 'TextFile' ? 'line' : 'row');
  if (output === 'None') {
    if (rows === undefined || state?.from !== 'run') return '';
    return state.status === 'done' ? `${rows} saved` : state.status === 'running' ? rows : '';
  }
  const size = state?.bytes === undefined ? undefined : formatBytes(state.bytes);
  const extent = state?.partial ? 'partial, ' : state?.sample ? 'sample of ' : '';
  const gaveNothing = state?.status === 'failed' && state.rows === 0;
  const amount = rows === undefined || gaveNothing ? size : extent + rows;
  const kind = KINDS[output] ?? output;
  return amount === undefined ? (feeds ? kind : '') : `${kind} · ${amount}`;
}
