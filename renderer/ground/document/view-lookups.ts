import { hiddenTypeRefusal } from '../../../language/edit/change.ts';
import type {
  BlockTypeView,
  BlockView,
  DocumentView,
  GraphView,
  PipeView,
} from '../../../language/view/document-view.ts';

/** Names one block of the document. */
export interface BlockKey {
  graph: string;
  block: string;
}

export function graphNamed(view: DocumentView | undefined, name: string | undefined): GraphView | undefined {
  return view?.graphs.find((graph) => graph.name === name);
}

export function blockNamed(
  view: DocumentView | undefined,
  graph: string | undefined,
  name: string | undefined,
): BlockView | undefined {
  return graphNamed(view, graph)?.blocks.find((block) => block.name === name);
}

export function blockTypeNamed(
  view: DocumentView | undefined,
  name: string | undefined,
): BlockTypeView | undefined {
  return view?.blockTypes.find((type) => type.name === name);
}

/** For a gesture that writes a particular block. A block type of the file or of an extension may hide that one. */
export function builtinType(view: DocumentView | undefined, name: string): string {
  if ((blockTypeNamed(view, name)?.origin ?? 'library') === 'library') return name;
  throw hiddenTypeRefusal(name);
}

/** The pipes that enter a block. Those that name no input come first: a chain follows the first of them. */
export function inputsOf<Pipe extends PipeView>(
  graph: { pipes: Pipe[] } | undefined,
  block: string | undefined,
): Pipe[] {
  const entering = graph?.pipes.filter(({ to }) => to === block) ?? [];
  return entering.toSorted((a, b) => Number(a.input !== undefined) - Number(b.input !== undefined));
}
