import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast.ts';
import { descriptionOf } from '../../model/block-description.ts';
import { blocksOf, graphsOf, type Graph } from '../../model/graph.ts';
import type { Model } from '../../parse.ts';
import { kindNames, namesIn, type Kind } from '../../scope/names.ts';
import { allIn, lookUp, visibleFrom, type OfKind } from '../../scope/scope.ts';
import { closestName, didYouMean } from '../../suggestion.ts';
import { ChangeRefused, hiddenTypeRefusal, type DefinitionKind } from '../change.ts';

export const definitionTypes = {
  transform: 'TransformDefinition',
  valuetype: 'ValueTypeDefinition',
  constraint: 'ConstraintDefinition',
} as const;

export function refuseUnknown(message: string, name: string, known: Iterable<string>): never {
  throw new ChangeRefused(`${message} "${name}".${didYouMean(closestName(name, known))}`);
}

export function graphNamed(model: Model, name: string): Graph {
  const graphs = graphsOf(model.ast);
  const known = graphs.map((graph) => graph.name);
  return graphs[known.indexOf(name)] ?? refuseUnknown('This file has no pipeline or composite', name, known);
}

export function blockNamed(graph: Graph, name: string): ast.Block {
  const known = blocksOf(graph).map((block) => block.name);
  return blocksOf(graph)[known.indexOf(name)] ?? refuseUnknown(`${graph.name} has no block`, name, known);
}

export function blockInGraph(model: Model, place: { graph: string; block: string }): ast.Block {
  return blockNamed(graphNamed(model, place.graph), place.block);
}

/** The element of a kind that a name stands for, seen from a node. */
export function visible<K extends Kind>(from: AstNode, name: string, kind: K): OfKind<K> {
  return (
    lookUp(from, name, [kind]) ??
    refuseUnknown(`There is no ${kindNames[kind]}`, name, visibleFrom(from, [kind]).keys())
  );
}

export function scopeNamed(model: Model, graph: string | undefined): ast.JayveeFile | Graph {
  return graph === undefined ? model.ast : graphNamed(model, graph);
}

/** A definition that stands in this file, so that it can be changed. */
export function ownDefinition(
  model: Model,
  { kind, name, graph }: { kind: DefinitionKind; name: string; graph?: string },
): OfKind<(typeof definitionTypes)[DefinitionKind]> {
  const scope = scopeNamed(model, graph);
  const own = allIn([namesIn(scope)], [definitionTypes[kind]]);
  const what = kindNames[definitionTypes[kind]];
  return (
    own.get(name) ?? refuseUnknown(`${graph ?? 'This file'} does not define a ${what}`, name, own.keys())
  );
}

/** False where a block type of the file or of an extension hides the library's. */
export function seesLibraryType(graph: Graph, name: string): boolean {
  return descriptionOf(visible(graph, name, 'BlockTypeDefinition')).isLibrary;
}

export function libraryType(graph: Graph, name: string): ast.BlockTypeDefinition {
  if (seesLibraryType(graph, name)) return visible(graph, name, 'BlockTypeDefinition');
  throw hiddenTypeRefusal(name);
}
