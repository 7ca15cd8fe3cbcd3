import type * as ast from '../../generated/ast.ts';
import { maxNesting } from '../../grammar/limits.ts';
import { blocksOf } from '../../model/graph.ts';
import { at } from '../report.ts';
import type { Checks } from '../validation.ts';

/** Composites that each use the one before twice would open up to more blocks than fit in memory. */
const maxBlocks = 100_000;

interface Measure {
  depth: number;
  blocks: number;
}

const measures = new WeakMap<ast.BlockTypeDefinition, Measure>();
/** The one fault of an inner block. Composites around it count it as empty, so that they stay silent. */
const faults = new WeakMap<ast.Block, string>();

const compositeOf = (block: ast.Block): ast.BlockTypeDefinition | undefined =>
  block.type?.ref?.kind === 'composite' ? block.type.ref : undefined;

/** Depth first, with a list of its own in place of the call stack. */
function measure(root: ast.BlockTypeDefinition): void {
  const path = [{ type: root, next: 0, depth: 1, blocks: 0 }];
  const open = new Set([root]);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const block = blocksOf(top.type)[top.next];
    if (!block) {
      measures.set(top.type, top);
      open.delete(path.pop()!.type);
      continue;
    }
    const inner = compositeOf(block);
    if (inner && open.has(inner)) {
      for (let index = path.length - 1; index >= 0; index--) {
        const step = blocksOf(path[index]!.type)[path[index]!.next]!;
        if (faults.has(step)) break;
        faults.set(step, 'cycle');
        if (path[index]!.type === inner) break;
      }
    } else if (inner && !measures.has(inner)) {
      path.push({ type: inner, next: 0, depth: 1, blocks: 0 });
      open.add(inner);
      continue;
    } else if (!faults.has(block)) {
      const { depth, blocks } = inner ? measures.get(inner)! : { depth: 0, blocks: 1 };
      if (depth >= maxNesting)
        faults.set(block, `Composites are nested more than ${maxNesting} levels deep here`);
      else if (inner && top.blocks + blocks > maxBlocks)
        faults.set(block, `This composite opens up to more than ${maxBlocks} blocks`);
      else Object.assign(top, { depth: Math.max(top.depth, depth + 1), blocks: top.blocks + blocks });
    }
    top.next++;
  }
}

export const compositeNestingChecks: Checks = {
  BlockTypeDefinition(type, { report }) {
    if (!measures.has(type)) measure(type);
    for (const block of blocksOf(type)) {
      const fault = faults.get(block);
      if (fault === 'cycle')
        report(
          'composite-cycle',
          `"${type.name}" contains itself through this block, so it would never end.`,
          at(block, 'type'),
        );
      else if (fault) report('limit', `${fault}, which is the limit.`, at(block, 'type'));
    }
  },
};
