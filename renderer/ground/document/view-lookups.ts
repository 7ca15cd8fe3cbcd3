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

/** The pipes that enter a block. The first is its main input, which a chain follows. */
export function inputsOf<Pipe extends PipeView>(
  graph: { pipes: Pipe[] } | undefined,
  block: string | undefined,
): Pipe[] {
  return graph?.pipes.filter(({ to }) => to === block) ?? [];
}
