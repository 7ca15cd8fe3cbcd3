import type * as ast from '../generated/ast.ts';
import { builtinNameOf } from '../model/block-type.ts';
import { inputsOfBlock } from '../model/inputs.ts';
import { repeated } from '../repeated.ts';
import { spanOfFeature } from '../tokens.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { blockInGraph } from './draft/lookups.ts';
import { plainest } from './draft/pipes.ts';
import { eraseProperty, findAssignment } from './draft/properties.ts';
import { canSwap } from './fit.ts';

export function swapInputs(draft: Draft, change: ChangeOf<'swapInputs'>): void {
  const block = blockInGraph(draft.model, change);
  const { name, $container: graph } = block;
  const inputs = inputsOfBlock(block);
  if (!canSwap(inputs)) throw new ChangeRefused(`${name} does not have two inputs that could change places.`);
  const wiring = draft.wiringOf(graph);
  const pipes = wiring.pipes.filter(({ to }) => to === name);
  if (pipes.length === 0) throw new ChangeRefused(`No pipe enters ${name} yet.`);
  const second = inputs[1]!.name;
  // One block that feeds both goes on feeding both.
  if (pipes.length === 1 || pipes.some(({ from }) => from !== pipes[0]!.from))
    for (const pipe of pipes) {
      const isFirst = plainest(draft, graph, pipe).input === undefined;
      if (isFirst || pipe.input === second)
        wiring.move(pipe, { ...pipe, input: isFirst ? second : undefined });
    }
  if (builtinNameOf(block) !== 'TableJoiner') return;
  swapKeys(draft, block);
  dropColumns(draft, block);
}

function swapKeys(draft: Draft, join: ast.Block): void {
  const match = findAssignment(join, 'match');
  if (!match) return;
  draft.requireWhole(match);
  const entries = match.value.$type === 'NamedList' ? match.value.entries : undefined;
  const keys = entries?.map(({ value }) => value).filter((value) => value.$type === 'TextLiteral');
  if (!entries || keys?.length !== entries.length)
    throw new ChangeRefused(
      `The keys of ${join.name} are not all written out, so they cannot change places.`,
    );
  const twice = repeated(keys, ({ value }) => value)[0]?.[0];
  if (twice)
    throw new ChangeRefused(
      `${join.name} matches "${twice.value}" twice, which only the lookup table can do. Remove one of the pairs first.`,
    );
  for (const [index, entry] of entries.entries()) {
    const [left, right] = [spanOfFeature(entry, 'name'), spanOfFeature(keys[index]!, 'value')];
    draft.replaceOriginal(left, draft.model.text.slice(right.from, right.to));
    draft.replaceOriginal(right, draft.model.text.slice(left.from, left.to));
  }
}

/** They were chosen from what is now the main table, whose columns all stay. */
function dropColumns(draft: Draft, join: ast.Block): void {
  const { value } = findAssignment(join, 'columns') ?? {};
  if (!value || (value.$type === 'CollectionLiteral' && value.elements.length === 0)) return;
  eraseProperty(draft, join, 'columns');
  draft.notices.push(`${join.name} now adds all columns of its new lookup table. You can choose them again.`);
}
