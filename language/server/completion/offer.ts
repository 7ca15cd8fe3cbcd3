import { CompletionItemKind } from 'vscode-languageserver-types';
import type { Block } from '../../generated/ast.ts';
import { blocksOf, graphsOf } from '../../model/graph.ts';
import type { Model } from '../../parse.ts';
import type { DefinitionView, DocumentView, GraphView } from '../../view/document-view.ts';
import type { CursorContext } from './cursor-context.ts';

/** Something that may be written at the cursor. Offers are listed with the likeliest first. */
export interface Offer {
  label: string;
  kind: CompletionItemKind;
  detail?: string;
  /** Plain text. */
  help?: string;
  /** Written instead of the label. A tab at the start of a line is one step of indentation. */
  snippet?: string;
}

export interface Situation extends CursorContext {
  model: Model;
  view: DocumentView;
  /** The pipeline or composite round the cursor. */
  graph?: GraphView;
}

/** The syntax tree of a block of the graph round the cursor. */
export function blockNodeIn({ model, graph }: Situation, name: string | undefined): Block | undefined {
  const around = graphsOf(model.ast).find((found) => found.name === graph?.name);
  return around && blocksOf(around).find((found) => found.name === name);
}

export const keywords = (words: string): Offer[] =>
  words.split(' ').map((label) => ({ label, kind: CompletionItemKind.Keyword }));

const definitionKinds = {
  transform: CompletionItemKind.Function,
  valuetype: CompletionItemKind.Class,
  constraint: CompletionItemKind.Constant,
};

/** The definitions of a kind that are in scope, the file's own first. */
export function definitionOffers(
  { view, graph }: Situation,
  kind: DefinitionView['kind'],
  wanted: (definition: DefinitionView) => boolean = () => true,
): Offer[] {
  return view.definitions
    .filter((definition) => definition.kind === kind && wanted(definition))
    .filter((definition) => definition.graph === undefined || definition.graph === graph?.name)
    .sort((a, b) => Number(a.origin === 'library') - Number(b.origin === 'library'))
    .map(({ name, note }) => ({ label: name, kind: definitionKinds[kind], help: note }));
}
