import type {
  BlockTypeView,
  BlockView,
  DocumentView,
  GraphView,
} from '../../../language/view/document-view.ts';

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
