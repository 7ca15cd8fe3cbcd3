import { ChangeRefused, type ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed } from './draft/lookups.ts';
import { existingPipe, writtenPipes } from './draft/pipes.ts';
import { isSamePipe } from './fit.ts';

/** The order in which the pipes into one input are written is that of their tables. */
export function movePipe(draft: Draft, change: ChangeOf<'movePipe'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const pipe = existingPipe(draft, graph, change);
  const all = writtenPipes(draft, graph, { to: pipe.to, input: pipe.input });
  const place = all.findIndex((other) => isSamePipe(other, pipe));
  const isEarlier = change.way === 'earlier';
  const [first, second] = isEarlier ? [all[place - 1], pipe] : [pipe, all[place + 1]];
  if (!first || !second)
    throw new ChangeRefused(`${pipe.from} comes ${isEarlier ? 'first' : 'last'} in ${pipe.to} already.`);
  draft.wiringOf(graph).exchange(first, second);
}
