import { AstUtils } from 'langium';
import * as ast from '../../generated/ast.ts';
import { assignmentOf } from '../../model/block-type.ts';
import type { Graph } from '../../model/graph.ts';
import type { Layout } from '../../print/layout.ts';
import { ChangeRefused, type DefinitionKind } from '../change.ts';
import type { Carrier } from './carrier.ts';
import type { Draft } from './draft.ts';
import { definitionTypes } from './lookups.ts';
import { isShared } from './references.ts';

export type Scope = ast.JayveeFile | Graph;

/** Writes a definition behind the last of its kind, or else at the end. */
export function addDefinition(
  draft: Draft,
  scope: Scope,
  kind: DefinitionKind,
  name: string,
  layout: Layout,
): void {
  if (scope.$type === 'BlockTypeDefinition' && kind !== 'transform') {
    throw new ChangeRefused('A composite can hold transforms, but no value types or constraints.');
  }
  const body = draft.bodyOf(scope);
  body.insert(definitionTypes[kind], layout, body.last(definitionTypes[kind]) ?? body.last());
  draft.added.push(scope.$type === 'JayveeFile' ? { kind, name } : { kind, name, graph: scope.name });
}

/** Where a definition for a block of this graph goes: into the graph if its author keeps such there. */
export function usualScope(graph: Graph, kind: DefinitionKind): Scope {
  const elements: { $type: string }[] = graph.elements;
  return elements.some((element) => element.$type === definitionTypes[kind]) ? graph : graph.$container;
}

export function transformOf(block: ast.Block): ast.TransformDefinition | undefined {
  const value = assignmentOf(block, 'uses')?.value;
  return ast.isNameReference(value) && ast.isTransformDefinition(value.target?.ref)
    ? value.target.ref
    : undefined;
}

/** The block's transform, if it stands in the same file and nothing else uses it. */
export function ownTransformOf(block: ast.Block): ast.TransformDefinition | undefined {
  const transform = transformOf(block);
  if (!transform || AstUtils.findRootNode(transform) !== AstUtils.findRootNode(block)) return undefined;
  return isShared(transform, block) ? undefined : transform;
}

/** Writes the definitions that a carrier has brought. Those that stood in a graph go into `near` if they can. */
export function addCarried(draft: Draft, carrier: Carrier, near: Scope): void {
  const file = draft.bodyOf(draft.model.ast);
  for (const { definition, name, lines } of carrier.takeDefinitions()) {
    const kind = (Object.keys(definitionTypes) as DefinitionKind[]).find(
      (key) => definitionTypes[key] === definition.$type,
    );
    const mayBeInner = near.$type === 'Pipeline' || kind === 'transform';
    const scope = mayBeInner && !ast.isJayveeFile(definition.$container) ? near : draft.model.ast;
    if (kind) addDefinition(draft, scope, kind, name, lines);
    else file.insert(definition.$type, lines, file.last(definition.$type) ?? file.last());
    if (ast.isBlockTypeDefinition(definition) && definition.kind === 'composite')
      draft.added.push({ kind: 'graph', name });
  }
}
