import { CompletionItemKind } from 'vscode-languageserver-types';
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
