import type { PlannedBlock } from '../../plan/plan.ts';

/** The blocks of a plan, each with its key. */
export type Keys = Map<PlannedBlock, string>;

/** What plans ask of the work in the background, by the keys of blocks. */
export interface Needs {
  /** Those that see a whole table. */
  results: Set<string>;
  /** Those that feed them. */
  inputs: Set<string>;
  /** These and all before them, also in recent plans. What is finished of them is kept. */
  useful: Set<string>;
}

/** A loader is not run in a preview, whatever it says of itself. */
export const seesWholeTable = ({ description, output }: PlannedBlock): boolean =>
  description.wholeTable && output !== 'None';

export function needsOf(inUse: Keys[], recent: Keys[]): Needs {
  const needs: Needs = { results: new Set(), inputs: new Set(), useful: new Set() };
  for (const keys of inUse) {
    for (const block of keys.keys().filter(seesWholeTable)) {
      needs.results.add(keys.get(block)!);
      for (const source of block.sources) needs.inputs.add(keys.get(source.block)!);
    }
  }
  for (const keys of recent) {
    const reached = new Set(keys.keys().filter(seesWholeTable));
    for (const block of reached) {
      needs.useful.add(keys.get(block)!);
      for (const source of block.sources) reached.add(source.block);
    }
  }
  return needs;
}
