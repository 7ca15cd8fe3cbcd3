import type { AstNode } from 'langium';
import type { JayveeFile } from '../generated/ast.ts';
import { memoize } from '../memoize.ts';
import { graphsOf } from '../model/graph.ts';
import { walk } from '../model/walk.ts';
import type { Model } from '../parse.ts';
import { sourceOf } from '../sources/source.ts';
import { blockTypeViewsOf } from './block-type-view.ts';
import { definitionKinds, definitionViewsOf, isShownDefinition } from './definition-view.ts';
import type { DocumentView, ElementSpan } from './document-view.ts';
import { graphViewOf, shownGraphsOf } from './graph-view.ts';
import { parameterViewsOf } from './parameter-view.ts';
import { problemsOf } from './problems-of.ts';

/** All that the interface shows of a model. Broken text gives a view of what could be read. */
export const viewOf = memoize((model: Model): DocumentView => {
  const { ast, syntax, obstacles, hasSyntaxErrors } = model;
  const problems = problemsOf(model);
  const graphs = shownGraphsOf(model);
  const nodes = nodesIn(ast);
  const importedNodes = graphs
    .filter(([, graph]) => sourceOf(graph)?.origin === 'import')
    .flatMap(([, graph]) => nodesIn(graph));
  return {
    syntax,
    obstacles,
    hasSyntaxErrors,
    graphs: graphs.map(([name, graph]) => graphViewOf(name, graph, model, problems)),
    blockTypes: blockTypeViewsOf(ast, syntax),
    definitions: definitionViewsOf(ast, nodes),
    parameters: parameterViewsOf([...nodes, ...importedNodes]),
    problems,
    spans: spansOf(ast),
  };
});

function nodesIn(root: AstNode): AstNode[] {
  const nodes: AstNode[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

function elementSpanOf(node: AstNode & { name?: string }, graph?: string): ElementSpan[] {
  const { name, $cstNode: cst } = node;
  if (!name || !cst) return [];
  const span = { name, graph, from: cst.offset, to: cst.end };
  if (isShownDefinition(node))
    return [{ kind: 'definition', definitionKind: definitionKinds[node.$type], ...span }];
  return node.$type === 'Block' ? [{ kind: 'block', ...span }] : [];
}

function spansOf(file: JayveeFile): ElementSpan[] {
  return [
    ...graphsOf(file).flatMap(({ name, elements, $cstNode: cst }): ElementSpan[] => [
      { kind: 'graph', name, from: cst?.offset ?? 0, to: cst?.end ?? 0 },
      ...elements.flatMap((element: AstNode) => elementSpanOf(element, name)),
    ]),
    ...file.elements.flatMap((element) => elementSpanOf(element)),
  ];
}
