import { CompletionItemKind } from 'vscode-languageserver-types';
import { endsOf, fitOf } from '../../edit/fit.ts';
import { inputText } from '../../edit/text/chain.ts';
import { inputsOfBlock, pipesIntoInput, type Input } from '../../model/inputs.ts';
import { isWhole } from '../../tokens.ts';
import type { BlockTypeView } from '../../view/document-view.ts';
import { helpOf } from '../../view/help-of.ts';
import { portsOf } from '../../view/ports-of.ts';
import { blockNodeIn, type Offer, type Situation } from './offer.ts';
import { bodySnippet } from './property-offers.ts';

function pipeEnds({ graph, view }: Situation): Offer[] {
  const titles = new Map(view.blockTypes.map(({ name, title }) => [name, title]));
  return [...(graph?.blocks ?? []), ...Object.values(graph?.ports ?? {})]
    .filter(({ name }) => name)
    .map(({ name, type }) => ({
      label: name,
      kind: CompletionItemKind.Variable,
      detail: titles.get(type) ?? type,
    }));
}

/** The blocks that a pipe can start at. */
export function pipeStartOffers(situation: Situation): Offer[] {
  const { graph, view } = situation;
  if (!graph) return [];
  return pipeEnds(situation).filter(
    ({ label }) =>
      label === graph.ports?.input.name || endsOf(graph, view.blockTypes, label)?.output !== 'None',
  );
}

/** Only the blocks that fit behind `from`. */
export function pipeTargetOffers(situation: Situation, from: string): Offer[] {
  const { graph, view, model, replaced, statement, following } = situation;
  if (!graph) return [];
  // The pipe that is being typed may be in the graph already, and those before it in its chain may not.
  const typed = model.text.slice(replaced.from, replaced.to);
  const pipes = graph.pipes.filter((pipe) => pipe.from !== from || pipe.to !== typed);
  return pipeEnds(situation).flatMap((offer) => {
    const to = offer.label;
    if (statement.includes(to)) return [];
    const further = following[0] === '.' ? [] : (endsOf(graph, view.blockTypes, to)?.inputs?.slice(1) ?? []);
    return [undefined, ...further.map(({ name }) => name)]
      .filter((input) => fitOf({ ...graph, pipes }, view.blockTypes, { from, to, input }).fits)
      .map((input) => ({ ...offer, label: to + inputText(input) }));
  });
}

/** Behind `Block.`: its inputs, first those that no pipe enters yet. */
export function inputOffers(situation: Situation, name: string): Offer[] {
  const block = blockNodeIn(situation, name);
  if (!block) return [];
  // The pipe that is being typed names no input yet, and must not count as one into the first.
  const isFed = (input: Input): boolean =>
    pipesIntoInput(block, input).some(({ to }) => isWhole(to.$container));
  return inputsOfBlock(block)
    .toSorted((a, b) => Number(isFed(a)) - Number(isFed(b)))
    .map((input) => ({
      label: input.name,
      kind: CompletionItemKind.Field,
      detail: input.type,
      help: helpOf(input.port).text,
    }));
}

function offerOf(type: BlockTypeView, snippet: string | undefined): Offer {
  const { name, title, help } = type;
  return {
    label: name,
    kind: CompletionItemKind.Class,
    detail: title,
    help: `${help}\n\n${portsOf(type)}`,
    snippet,
  };
}

function usableTypes({ view, graph }: Situation): BlockTypeView[] {
  return view.blockTypes.filter(({ name }) => graph?.kind !== 'composite' || name !== graph.name);
}

/** After `block Name oftype`. The types that fit the block's incoming pipe come first. */
export function blockTypeOffers(situation: Situation, block: string): Offer[] {
  const { graph, view, following } = situation;
  const source = graph?.pipes.find(({ to }) => to === block)?.from;
  const arriving = graph && source && endsOf(graph, view.blockTypes, source)?.output;
  return usableTypes(situation)
    .sort((a, b) => Number(b.input === arriving) - Number(a.input === arriving))
    .map((type) =>
      offerOf(type, following[0] === '{' ? undefined : `${type.name} ${bodySnippet(type.properties)}`),
    );
}

/** A whole block of each type, under a free name. */
export function wholeBlockOffers(situation: Situation): Offer[] {
  const taken = new Set(situation.graph?.blocks.map(({ name }) => name));
  return usableTypes(situation).map((type) => {
    let name = type.blockName;
    for (let count = 2; taken.has(name); count++) name = `${type.blockName}${count}`;
    return offerOf(type, `block \${1:${name}} oftype ${type.name} ${bodySnippet(type.properties, 2)}`);
  });
}
