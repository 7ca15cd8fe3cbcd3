import type { DocumentView, GraphView } from '../../../language/view/document-view.ts';

/**
 * While the text is broken, the parser can lose sight of elements that still stand in it.
 * Those are kept from the view before, so the canvas neither empties nor jumps.
 */
export function steadyView(before: DocumentView, next: DocumentView, text: string): DocumentView {
  if (!next.hasSyntaxErrors) return next;
  const written = writtenIn(text);
  const found = new Set(next.graphs.map(({ name }) => name));
  const graphs = next.graphs.map((graph) => {
    const known = before.graphs.find(({ name }) => name === graph.name);
    return known ? steadyGraph(known, graph, next, written) : graph;
  });
  before.graphs.forEach((known, index) => {
    if (!found.has(known.name) && written.graphs.has(known.name))
      graphs.splice(index, 0, steadyGraph(known, { ...known, blocks: [], pipes: [] }, next, written));
  });
  return { ...next, graphs };
}

interface Written {
  graphs: Set<string>;
  /** How often each name is declared: two pipelines may both have a `Source`. */
  blocks: Map<string, number>;
  pipes: Set<string>;
}

function writtenIn(text: string): Written {
  const code = text.replaceAll(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, ' ');
  const names = (pattern: RegExp): string[] =>
    Array.from(code.matchAll(pattern), (match) => match[1] ?? match[2]!);
  const blocks = new Map<string, number>();
  for (const name of names(/\bblock\s+(\w+)|\b(\w+)\s+oftype\b/g))
    blocks.set(name, (blocks.get(name) ?? 0) + 1);
  return {
    graphs: new Set(names(/\b(?:pipeline|blocktype)\s+(\w+)|\b(\w+)\s*\{/g)),
    blocks,
    pipes: new Set(
      Array.from(
        code.matchAll(/\b(\w+)(?:\.\w+)?\s*(?:->|;\s*to:)(?=\s*(\w+))/g),
        ([, from, to]) => `${from} ${to}`,
      ),
    ),
  };
}

function steadyGraph(known: GraphView, graph: GraphView, view: DocumentView, written: Written): GraphView {
  const knownBlocks = new Map(known.blocks.map((block) => [block.name, block]));
  const blocks = graph.blocks.map((block) =>
    block.type ? block : { ...block, type: knownBlocks.get(block.name)?.type ?? '' },
  );
  const names = new Set(blocks.map(({ name }) => name));
  const parsedElsewhere = (name: string): number =>
    view.graphs.filter((other) => other.blocks.some((block) => block.name === name)).length;
  known.blocks.forEach((block, index) => {
    if (names.has(block.name) || (written.blocks.get(block.name) ?? 0) <= parsedElsewhere(block.name)) return;
    blocks.splice(index, 0, block);
    names.add(block.name);
  });
  const piped = new Set(graph.pipes.map(({ from, to }) => `${from} ${to}`));
  const lostPipes = known.pipes.filter(
    ({ from, to }) =>
      !piped.has(`${from} ${to}`) && written.pipes.has(`${from} ${to}`) && names.has(from) && names.has(to),
  );
  return { ...graph, blocks, pipes: [...graph.pipes, ...lostPipes] };
}
