import type * as ast from '../../generated/ast.ts';
import { ioTypeOf, portOf } from '../../model/block-type.ts';
import { blocksOf, type Graph } from '../../model/graph.ts';
import type { PipeView } from '../../view/document-view.ts';
import { ChangeRefused } from '../change.ts';
import { fitOf, type Fit, type WiredGraph, type WiredType } from '../fit.ts';
import type { Draft } from './draft.ts';
import { refuseUnknown } from './lookups.ts';

/** Whether a pipe fits into the graph as the draft has it by now, less the pipes that are `leaving`. */
export function fitIn(
  draft: Draft,
  graph: Graph,
  pipe: PipeView,
  isLeaving?: (pipe: PipeView) => boolean,
): Fit {
  const typeOf = new Map([
    ...blocksOf(graph)
      .map((block) => [block.name, block.type?.ref] as const)
      .reverse(),
    ...draft.newBlocks,
  ]);
  const ports = graph.$type === 'Pipeline' ? undefined : portsOf(graph);
  const known = [...typeOf.keys(), ...(ports ? [ports.input.name, ports.output.name] : [])];
  const ends = [pipe.from, pipe.to];
  for (const name of ends)
    if (!known.includes(name)) refuseUnknown(`${graph.name} has no block`, name, known);

  // Each end gets a type of its own name, since an alias may give two types one name.
  const types = ends.flatMap((name): WiredType[] => {
    const [input, output] = [ioTypeOf(typeOf.get(name), 'input'), ioTypeOf(typeOf.get(name), 'output')];
    return input && output ? [{ name, input, output }] : [];
  });
  const blocks = ends.filter((name) => typeOf.has(name)).map((name) => ({ name, type: name }));
  const pipes = draft.wiringOf(graph).pipes.filter((other) => !isLeaving?.(other));
  return fitOf({ blocks, pipes, ports }, types, pipe);
}

export function checkFit(draft: Draft, graph: Graph, pipe: PipeView, leaving?: PipeView): void {
  const fit = fitIn(draft, graph, pipe, ({ from, to }) => from === leaving?.from && to === leaving.to);
  if (!fit.fits) throw new ChangeRefused(fit.reason);
}

export function addPipe(draft: Draft, graph: Graph, from: string, to: string): void {
  checkFit(draft, graph, { from, to });
  draft.wiringOf(graph).add(from, to);
}

function portsOf(composite: ast.BlockTypeDefinition): WiredGraph['ports'] {
  const [input, output] = (['input', 'output'] as const).map((direction) => {
    const name = portOf(composite, direction)?.name;
    return name === undefined ? undefined : { name, type: ioTypeOf(composite, direction) ?? 'None' };
  });
  return input && output && { input, output };
}
