import type { PipeView } from '../view/document-view.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { ownTransformOf } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { fitIn } from './draft/pipes.ts';

export function removeBlock(draft: Draft, change: ChangeOf<'removeBlock'>): void {
  const block = blockInGraph(draft.model, change);
  const { name, $container: graph } = block;
  if (draft.removed.has(block)) throw new ChangeRefused(`${graph.name} has no block "${name}" any more.`);
  const wiring = draft.wiringOf(graph);
  const isOwn = (pipe: PipeView): boolean => pipe.from === name || pipe.to === name;
  const from = wiring.pipes.find((pipe) => pipe.to === name)?.from;
  const followers = new Set(wiring.pipes.filter((pipe) => pipe.from === name).map((pipe) => pipe.to));
  const fits = (to: string): boolean =>
    from !== undefined && ![from, to].includes(name) && fitIn(draft, graph, { from, to }, isOwn).fits;
  const joined = change.join === false ? [] : [...followers].filter(fits);

  // The block goes first, while a comment of a pipe above it cannot yet pass for its note.
  draft.remove(block, 'note');
  wiring.withdraw(name, joined);
  const transform = change.tidy ? ownTransformOf(block, draft.removed) : undefined;
  if (transform) draft.remove(transform, 'note');
}
