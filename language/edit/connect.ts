import { anchorFor, declareBlock } from './add-block.ts';
import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed } from './draft/lookups.ts';
import { addPipe, checkFit, existingPipe, plainest, writtenPipes } from './draft/pipes.ts';
import { isSamePipe } from './fit.ts';

export function connect(draft: Draft, change: ChangeOf<'connect'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const names = [change.from];
  let anchor = anchorFor(draft, graph, { after: change.from, before: change.to });
  for (const type of change.via ?? []) {
    const block = declareBlock(draft, graph, { type }, anchor);
    names.push(block.name);
    anchor = block.member;
  }
  const pipes = names.map((from, index) => {
    const next = names[index + 1];
    return next === undefined ? { from, to: change.to, input: change.input } : { from, to: next };
  });
  // If the first block ends no chain, growing backwards joins the one that the last block may start.
  if (!draft.wiringOf(graph).endsChain(change.from)) pipes.reverse();
  for (const pipe of pipes) addPipe(draft, graph, pipe);
}

export function disconnect(draft: Draft, change: ChangeOf<'disconnect'>): void {
  const graph = graphNamed(draft.model, change.graph);
  // A pipe that is written twice is one line on the canvas.
  const [pipe = change, ...twins] = writtenPipes(draft, graph, change);
  for (const one of [pipe, ...twins]) draft.wiringOf(graph).remove(one);
}

export function reconnect(draft: Draft, change: ChangeOf<'reconnect'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const [old = change] = writtenPipes(draft, graph, change);
  const { newFrom: from, newTo: to, newInput } = change;
  const keepsInput = to === old.to && (newInput === undefined || newInput === old.input);
  const pipe = keepsInput
    ? { from, to, input: old.input }
    : plainest(draft, graph, { from, to, input: newInput });
  if (!isSamePipe(pipe, old)) checkFit(draft, graph, pipe, old);
  draft.wiringOf(graph).move(old, pipe);
}

export function putOnPipe(draft: Draft, change: ChangeOf<'putOnPipe'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const pipe = existingPipe(draft, graph, change);
  const { block } = change;
  checkFit(draft, graph, { from: pipe.from, to: block }, pipe);
  checkFit(draft, graph, { ...pipe, from: block }, pipe);
  draft.wiringOf(graph).insert(pipe, block);
}
