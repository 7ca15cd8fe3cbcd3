// Which file a block's rows come from, where it is the same for all.
import type { BlockInput } from '../executor.ts';
import { readsOf } from '../plan/block-effects.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import type { PipeValue } from '../values.ts';

export const sharedFile = (inputs: BlockInput[]): string | undefined =>
  inputs.every(({ file }) => file === inputs[0]!.file) ? inputs[0]?.file : undefined;

/** A source goes by the path that the user wrote, and a file in an archive by both names. */
export function newFile(block: PlannedBlock, [input]: BlockInput[], output: PipeValue): string | undefined {
  const name = output.kind === 'file' ? output.name : undefined;
  if (!input) return readsOf(block)[0]?.written ?? name;
  return input.value.kind === 'archive' && input.file && name ? `${input.file}/${name}` : undefined;
}
