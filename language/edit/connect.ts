import { anchorFor, declareBlock } from './add-block.ts';
import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed } from './draft/lookups.ts';
import { addPipe, checkFit } from './draft/pipes.ts';

export function connect(draft: Draft, change: ChangeOf<'connect'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const names = [change.from];
  let anchor = anchorFor(draft, graph, { after: change.from, before: change.to });
  for (const type of change.via ?? []) {
    const block = declareBlock(draft, graph, { type }, anchor);
    names.push(block.name);
    anchor = block.member;
  }
  const pipes = [...names.slice(1), change.to].map((to, index) => ({ from: names[index] as string, to }));
  // If the first block ends no chain, growing backwards joins the one that the last block may start.
  if (!draft.wiringOf(graph).endsChain(change.from)) pipes.reverse();
  for (const { from, to } of pipes) addPipe(draft, graph, from, to);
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
