import type * as ast from '../generated/ast.ts';
import { memoize } from '../memoize.ts';

/** A pipeline, or a composite block type. */
export type Graph = ast.Pipeline | ast.BlockTypeDefinition;

/**
 * One step of a chain, or one `pipe { }`. An end's `target.ref` is unset if the name is unknown.
 * `inputAt(pipe.to)` gives the input that it enters.
 */
export interface Pipe {
  from: ast.PipeEnd;
  to: ast.PipeEnd;
}

/** Pipelines, then composites. A half-typed one without a name is left out. */
export function graphsOf(file: ast.JayveeFile): Graph[] {
  const pipelines = file.elements.filter((element) => element.$type === 'Pipeline');
  const composites = file.elements.filter(
    (element): element is ast.BlockTypeDefinition =>
      element.$type === 'BlockTypeDefinition' && element.kind === 'composite',
  );
  return [...pipelines, ...composites].filter((graph) => graph.name !== undefined);
}

const elementsOf = (graph: Graph): readonly (ast.PipelineElement | ast.BlockTypeElement)[] => graph.elements;

/** In source order. A half-typed block without a name is left out. */
export const blocksOf = memoize((graph: Graph): readonly ast.Block[] =>
  elementsOf(graph).filter(
    (element): element is ast.Block => element.$type === 'Block' && element.name !== undefined,
  ),
);

export const chainsOf = (graph: Graph): ast.PipeChain[] =>
  elementsOf(graph).filter((element) => element.$type === 'PipeChain');

/** The single pipes of all chains and `pipe { }` statements, in source order. */
export const pipesOf = memoize((graph: Graph): readonly Pipe[] =>
  elementsOf(graph).flatMap((element): Pipe[] => {
    if (element.$type === 'LegacyPipe')
      return element.from && element.to ? [{ from: element.from, to: element.to }] : [];
    if (element.$type !== 'PipeChain') return [];
    return element.ends.slice(1).map((to, index) => ({ from: element.ends[index]!, to }));
  }),
);

export const blockAt = (end: ast.PipeEnd): ast.Block | undefined =>
  end.target.ref?.$type === 'Block' ? end.target.ref : undefined;

/** By names, as written: `input` only where the text has one. */
export function pipeAsWritten({ from, to }: Pipe): { from: string; to: string; input?: string } {
  return {
    from: from.target?.$refText,
    to: to.target?.$refText,
    ...(to.input !== undefined && { input: to.input }),
  };
}

const incomingIn = memoize((graph: Graph) => Map.groupBy(pipesOf(graph), (pipe) => pipe.to.target.ref));

/** The pipes that end at a block or at a composite's output. */
export const pipesInto = (target: ast.PipeTarget): readonly Pipe[] =>
  incomingIn(target.$container).get(target) ?? [];

/** The blocks of a composite in the order of its chain. */
export const innerChainOf = (composite: ast.BlockTypeDefinition): ast.Block[] =>
  (chainsOf(composite)[0]?.ends ?? []).flatMap((end) => blockAt(end) ?? []);
