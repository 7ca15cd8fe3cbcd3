import type * as ast from '../generated/ast.ts';
import { assignmentOf } from '../model/block-type.ts';
import { chainsOf, innerChainOf, pipesInto } from '../model/graph.ts';
import { noteCommentsOf } from '../note.ts';
import { isWhole } from '../tokens.ts';
import { insertBlock } from './add-block.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { StatementCopier } from './draft/statement-copier.ts';
import { addCarried } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { inlineProperty } from './draft/inline-property.ts';
import { blockInGraph } from './draft/lookups.ts';
import { claimBlockName, claimName } from './draft/names.ts';
import { isShared } from './draft/references.ts';

/** Puts the inner blocks of a composite in its block's place. The composite goes too if nothing else uses it. */
export function ungroup(draft: Draft, change: ChangeOf<'ungroup'>): void {
  const block = blockInGraph(draft.model, change);
  const graph = block.$container;
  draft.requireWhole(block);
  const type = compositeOf(block);
  const isLastUse = type.$container === draft.model.ast && !isShared(type, [block]);
  const copier = new StatementCopier({
    scope: graph,
    syntax: draft.model.syntax,
    claim: (wish) => claimName(draft, wish, isLastUse ? type : undefined),
    replaceProperty: (mention, property) =>
      inlineProperty(mention, assignmentOf(block, property.name) ?? property),
  });

  const wiring = draft.wiringOf(graph);
  let anchor = draft.memberOf(block);
  let previous: string | undefined;
  for (const inner of innerChainOf(type)) {
    const name = claimBlockName(draft, graph, inner.name, block.name);
    copier.names.set(inner, name);
    const lines = copier.linesOf(inner);
    // What was said about the whole now stands above its first part.
    const note = previous === undefined ? noteCommentsOf(block) : [];
    const above = note
      .flatMap(({ text }) => text.split(/\r\n?|\n/))
      .map((text) => ({ depth: 0, text: text.trim().replace(/^\*/, ' *') }));
    const layout = {
      ...lines,
      lines: [...above, ...lines.lines],
      joinable: lines.joinable && note.length === 0,
    };
    anchor = insertBlock(draft, graph, { name, type: undefined, layout }, anchor);
    const input = pipesInto(inner)[0]?.to.input;
    if (previous === undefined) wiring.replace(block.name, name, input);
    else wiring.splice(previous, name, input);
    previous = name;
  }
  draft.remove(block, 'note');
  addCarried(draft, copier, graph);
  if (isLastUse) draft.remove(type, 'note');
}

function compositeOf(block: ast.Block): ast.BlockTypeDefinition {
  const type = block.type.ref;
  if (type?.kind !== 'composite')
    throw new ChangeRefused(`${block.name} is not made of other blocks, so it cannot be ungrouped.`);
  const chain = innerChainOf(type);
  const isSound = chainsOf(type).length === 1 && chain.length > 0 && new Set(chain).size === chain.length;
  if (!isSound || chain.length < (chainsOf(type)[0]?.ends.length ?? 0) - 2 || !chain.every(isWhole)) {
    throw new ChangeRefused(`${type.name} needs one whole chain from its input to its output first.`);
  }
  return type;
}
