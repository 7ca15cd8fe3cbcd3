import { spanOf, tokensOf } from '../tokens.ts';
import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { rename } from './draft/references.ts';

export function renameBlock(draft: Draft, change: ChangeOf<'renameBlock'>): void {
  const block = blockInGraph(draft.model, change);
  rename(draft, block, change.to);
  if (!draft.model.hasSyntaxErrors) return;

  // The rest of a half-typed chain is not in the syntax tree, but its names are meant all the same.
  const graph = spanOf(block.$container);
  const read = new Set(tokensOf(block.$container).map((token) => token.offset));
  const { tokens } = draft.model.source.parsed;
  tokens.forEach(({ image, startOffset: from }, index) => {
    if (image !== block.name || from < graph.from || from > graph.to || read.has(from)) return;
    const isInChain = tokens[index - 1]?.image === '->' || tokens[index + 1]?.image === '->';
    if (isInChain) draft.replaceOriginal({ from, to: from + image.length }, change.to);
  });
}
