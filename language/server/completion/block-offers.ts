import { CompletionItemKind } from 'vscode-languageserver-types';
import { endsOf, fitOf } from '../../edit/fit.ts';
import type { BlockTypeView } from '../../view/document-view.ts';
import type { Offer, Situation } from './offer.ts';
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
  const { graph, view, model, replaced, statement } = situation;
  if (!graph) return [];
  // The pipe that is being typed may be in the graph already, and those before it in its chain may not.
  const typed = model.text.slice(replaced.from, replaced.to);
  const pipes = graph.pipes.filter((pipe) => pipe.from !== from || pipe.to !== typed);
  return pipeEnds(situation).filter(
    ({ label: to }) =>
      !statement.includes(to) && fitOf({ ...graph, pipes }, view.blockTypes, { from, to }).fits,
  );
}

function offerOf({ name, title, help, input, output }: BlockTypeView, snippet: string | undefined): Offer {
  return {
    label: name,
    kind: CompletionItemKind.Class,
    detail: title,
    help: `${help}\n\n${input} → ${output}`,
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
