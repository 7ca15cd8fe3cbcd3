import { anchorFor, declareBlock } from './add-block.ts';
import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed } from './draft/lookups.ts';
import { addPipe, checkFit } from './draft/pipes.ts';

export function connect(draft: Draft, change: ChangeOf<'connect'>): void {
  const graph = graphNamed(draft.model, change.graph);
  let { from } = change;
  let anchor = anchorFor(draft, graph, { after: from, before: change.to });
  for (const type of change.via ?? []) {
    const { name, member } = declareBlock(draft, graph, { type }, anchor);
    addPipe(draft, graph, from, name);
    [from, anchor] = [name, member];
  }
  addPipe(draft, graph, from, change.to);
}

export function disconnect(draft: Draft, { graph, from, to }: ChangeOf<'disconnect'>): void {
  const wiring = draft.wiringOf(graphNamed(draft.model, graph));
  // A pipe that is written twice is one line on the canvas.
  do wiring.remove(from, to);
  while (wiring.pipes.some((pipe) => pipe.from === from && pipe.to === to));
}

export function reconnect(draft: Draft, change: ChangeOf<'reconnect'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const pipe = { from: change.newFrom, to: change.newTo };
  if (pipe.from !== change.from || pipe.to !== change.to) checkFit(draft, graph, pipe, change);
  draft.wiringOf(graph).move(change, pipe);
}
