import { AstUtils, type AstNode } from 'langium';
import { transformOf } from '../../formula/formula-of.ts';
import * as ast from '../../generated/ast.ts';
import type { Graph } from '../../model/graph.ts';
import type { Layout } from '../../print/layout.ts';
import { printType } from '../../print/print-expression.ts';
import { namesIn } from '../../scope/names.ts';
import { findIn, type OfKind } from '../../scope/scope.ts';
import { spanOf, spanOfValue } from '../../tokens.ts';
import { ChangeRefused, type DefinitionKind } from '../change.ts';
import type { StatementCopier } from './statement-copier.ts';
import type { Draft } from './draft.ts';
import { expressionSource } from './expressions.ts';
import { definitionTypes, scopeNamed, visible } from './lookups.ts';
import { checkNewName, isShared } from './references.ts';
import { rewrite } from './replace-value.ts';
import { typeSource } from './values.ts';

export type Scope = ast.JayveeFile | Graph;

/** The definition that a `set` change is about. If there is none yet, its name is checked. */
export function definitionToSet<K extends (typeof definitionTypes)[DefinitionKind]>(
  draft: Draft,
  { name, graph }: { name: string; graph?: string },
  kind: K,
): { scope: Scope; existing: OfKind<K> | undefined } {
  const scope = scopeNamed(draft.model, graph);
  const existing = findIn(namesIn(scope), name, [kind]);
  if (!existing) checkNewName(draft, { $type: kind, $container: scope }, name);
  return { scope, existing };
}

/** The source of a value type that is visible from the scope, or that this change adds. */
export function typeIn(draft: Draft, scope: AstNode, type: string): string {
  if (!draft.claimedNames.has(type)) visible(scope, type.replace(/<.*/s, ''), 'ValueTypeDefinition');
  return typeSource(type);
}

export function replaceType(draft: Draft, old: ast.TypeReference, type: string): void {
  if (printType(old) !== type) draft.replaceOriginal(spanOf(old), typeIn(draft, old, type));
}

export function replaceExpression(
  draft: Draft,
  statement: ast.TransformAssignment | ast.ConstraintDefinition,
  source: string,
): void {
  if (source === statement.expression?.$cstNode?.text) return;
  draft.requireWhole(statement);
  rewrite(draft, statement, spanOfValue(statement), expressionSource(source, draft.style.lineEnd));
}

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

/** The block's transform, if it stands in the same file and nothing else uses it. */
export function ownTransformOf(
  block: ast.Block,
  gone: Iterable<AstNode> = [],
): ast.TransformDefinition | undefined {
  const transform = transformOf(block);
  if (!transform || AstUtils.findRootNode(transform) !== AstUtils.findRootNode(block)) return undefined;
  return isShared(transform, [block, ...gone]) ? undefined : transform;
}

/** Writes the definitions that a copier has brought. Those that stood in a graph go into `near` if they can. */
export function addCarried(draft: Draft, copier: StatementCopier, near: Scope): void {
  const file = draft.bodyOf(draft.model.ast);
  for (const { definition, name, lines } of copier.takeDefinitions()) {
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
