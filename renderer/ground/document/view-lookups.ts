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

/** The pipes into one input of a block, in the order of their tables. The first input goes by no name. */
export function pipesInto<Pipe extends PipeView>(
  graph: { pipes: Pipe[] } | undefined,
  block: string | undefined,
  input?: string,
): Pipe[] {
  return graph?.pipes.filter((pipe) => pipe.to === block && pipe.input === input) ?? [];
}

/** The block that feeds an input, such as `lookup`. By default the first input, whose rows go on. */
export function blockBefore(
  graph: { pipes: PipeView[] } | undefined,
  block: string | undefined,
  input?: string,
): string | undefined {
  return pipesInto(graph, block, input)[0]?.from;
}

/** The pipes into all inputs of a block, those of the first input first. */
export function inputsOf<Pipe extends PipeView>(
  graph: { pipes: Pipe[] } | undefined,
  block: string | undefined,
): Pipe[] {
  const entering = graph?.pipes.filter(({ to }) => to === block) ?? [];
  return entering.toSorted((a, b) => Number(a.input !== undefined) - Number(b.input !== undefined));
}
