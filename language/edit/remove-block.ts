import type { PipeView } from '../view/document-view.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { ownTransformOf } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { fitIn, writtenPipes } from './draft/pipes.ts';

export function removeBlock(draft: Draft, change: ChangeOf<'removeBlock'>): void {
  const block = blockInGraph(draft.model, change);
  const { name, $container: graph } = block;
  if (draft.removed.has(block)) throw new ChangeRefused(`${graph.name} has no block "${name}" any more.`);
  const wiring = draft.wiringOf(graph);
  const isOwn = (pipe: PipeView): boolean => pipe.from === name || pipe.to === name;
  // Of several inputs, the first brings the rows that go on.
  const [feeding] = writtenPipes(draft, graph, { to: name });
  const fits = (pipe: PipeView): boolean =>
    feeding !== undefined &&
    ![feeding.from, pipe.to].includes(name) &&
    fitIn(draft, graph, { ...pipe, from: feeding.from }, isOwn).fits;
  const joined = change.join === false ? [] : wiring.pipesOutOf(name).filter(fits);

  // The block goes first, while a comment of a pipe above it cannot yet pass for its note.
  draft.remove(block, 'note');
  wiring.withdraw(name, feeding, joined);
  const transform = change.tidy ? ownTransformOf(block, draft.removed) : undefined;
  if (transform) draft.remove(transform, 'note');
}
