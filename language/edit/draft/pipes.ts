import type * as ast from '../../generated/ast.ts';
import { ioTypeOf, portOf } from '../../model/block-type.ts';
import { blocksOf, type Graph } from '../../model/graph.ts';
import { inputViewsOf } from '../../view/block-type-view.ts';
import type { PipeView } from '../../view/document-view.ts';
import { ChangeRefused } from '../change.ts';
import { fitOf, isSamePipe, type Fit, type WiredGraph, type WiredType } from '../fit.ts';
import { inputText } from '../text/chain.ts';
import type { Draft } from './draft.ts';
import { refuseUnknown } from './lookups.ts';

/** Whether a pipe fits into the graph as the draft has it by now, less the pipes that are `leaving`. */
export function fitIn(
  draft: Draft,
  graph: Graph,
  pipe: PipeView,
  isLeaving?: (pipe: PipeView) => boolean,
): Fit {
  const typeOf = typesIn(draft, graph);
  const ports = graph.$type === 'Pipeline' ? undefined : portsOf(graph);
  const known = [...typeOf.keys(), ...(ports ? [ports.input.name, ports.output.name] : [])];
  const ends = [pipe.from, pipe.to];
  for (const name of ends)
    if (!known.includes(name)) refuseUnknown(`${graph.name} has no block`, name, known);

  if (pipe.input !== undefined && !typeOf.has(pipe.to))
    return { fits: false, reason: `${pipe.to} is not a block, so it has no inputs to choose from.` };

  // Each end gets a type of its own name, since an alias may give two types one name.
  const types = ends.flatMap((name): WiredType[] => {
    const type = typeOf.get(name);
    const [input, output] = [ioTypeOf(type, 'input'), ioTypeOf(type, 'output')];
    return type && input && output ? [{ name, input, inputs: inputViewsOf(type), output }] : [];
  });
  const blocks = ends.filter((name) => typeOf.has(name)).map((name) => ({ name, type: name }));
  const pipes = draft.wiringOf(graph).pipes.filter((other) => !isLeaving?.(other));
  return fitOf({ blocks, pipes, ports }, types, pipe);
}

export function checkFit(draft: Draft, graph: Graph, pipe: PipeView, leaving?: PipeView): void {
  const fit = fitIn(draft, graph, pipe, (other) => isSamePipe(other, leaving));
  if (!fit.fits) throw new ChangeRefused(fit.reason);
}

export function addPipe(draft: Draft, graph: Graph, pipe: PipeView): void {
  checkFit(draft, graph, pipe);
  draft.wiringOf(graph).add(plainest(draft, graph, pipe));
}

/** Without the name of the first input, which needs none. Jayvee itself would refuse the name. */
export function plainest(draft: Draft, graph: Graph, { from, to, input }: PipeView): PipeView {
  return input === undefined || input === draft.firstInputOf(graph, to) ? { from, to } : { from, to, input };
}

/**
 * The pipes, as they are written, that enter one input of a block, and come from `from` if that is given.
 * Without `input` it is the first input, or for two blocks the only one that connects them.
 */
export function writtenPipes(
  draft: Draft,
  graph: Graph,
  wanted: { from?: string; to: string; input?: string },
): PipeView[] {
  const { from, to } = wanted;
  const all = draft
    .wiringOf(graph)
    .pipes.filter((pipe) => pipe.to === to && pipe.from === (from ?? pipe.from));
  const into = (input: string | undefined): PipeView[] => {
    const meant = plainest(draft, graph, { from: '', to, input }).input;
    return all.filter((pipe) => plainest(draft, graph, pipe).input === meant);
  };
  const exact = into(wanted.input);
  if (exact.length > 0 || wanted.input !== undefined || from === undefined) return exact;
  const only = into(all[0]?.input);
  return only.length === all.length ? only : [];
}

export function existingPipe(draft: Draft, graph: Graph, wanted: PipeView): PipeView {
  const [pipe] = writtenPipes(draft, graph, wanted);
  if (pipe) return pipe;
  throw new ChangeRefused(`There is no pipe from ${wanted.from} to ${wanted.to}${inputText(wanted.input)}.`);
}

function typesIn(draft: Draft, graph: Graph): Map<string, ast.BlockTypeDefinition | undefined> {
  const declared = blocksOf(graph).map((block) => [block.name, block.type?.ref] as const);
  return new Map([...declared.reverse(), ...draft.newBlocks]);
}

function portsOf(composite: ast.BlockTypeDefinition): WiredGraph['ports'] {
  const [input, output] = (['input', 'output'] as const).map((direction) => {
    const name = portOf(composite, direction)?.name;
    return name === undefined ? undefined : { name, type: ioTypeOf(composite, direction) ?? 'None' };
  });
  return input && output && { input, output };
}
