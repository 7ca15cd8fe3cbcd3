import type { ChangeOf } from './change.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed } from './draft/lookups.ts';
import { checkName, checkUnused, claimName } from './draft/names.ts';
import { removeUnused, rename } from './draft/references.ts';

export function addPipeline(draft: Draft, change: ChangeOf<'addPipeline'>): void {
  const { ast, syntax } = draft.model;
  if (change.name !== undefined) checkUnused(draft, ast, checkName(change.name, syntax), 'Pipeline');
  const name = change.name ?? claimName(draft, 'MyPipeline');
  const file = draft.bodyOf(ast);
  const layout = [`pipeline ${name}`, { kind: 'braces' as const, members: [], open: true }];
  file.insert('Pipeline', layout, file.last('Pipeline') ?? file.last());
  draft.added.push({ kind: 'graph', name });
}

export function renameGraph(draft: Draft, change: ChangeOf<'renameGraph'>): void {
  rename(draft, graphNamed(draft.model, change.graph), change.to);
}

export function removeGraph(draft: Draft, change: ChangeOf<'removeGraph'>): void {
  removeUnused(draft, graphNamed(draft.model, change.graph));
}
