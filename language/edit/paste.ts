import { commentsIn, trailingComments } from '../comments.ts';
import * as ast from '../generated/ast.ts';
import { blocksOf, type Graph } from '../model/graph.ts';
import { print } from '../print/print.ts';
import { importedFile } from '../scope/names.ts';
import { lookUp } from '../scope/scope.ts';
import { spanOf } from '../tokens.ts';
import { anchorFor, holds, insertBlock } from './add-block.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { blocksNamed, pipesAmong } from './copy.ts';
import { StatementCopier } from './draft/statement-copier.ts';
import { addCarried } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed } from './draft/lookups.ts';
import { claimBlockName, claimName } from './draft/names.ts';
import { parsePasted } from './draft/pasted-text.ts';
import { queryEdits } from './draft/queries.ts';
import { usersOf } from './draft/references.ts';
import { addImport, importOf } from './import-name.ts';

export async function paste(draft: Draft, change: ChangeOf<'paste'>): Promise<void> {
  const graph = graphNamed(draft.model, change.graph);
  const { elements } = (await parsePasted(change.text, draft.model)).ast;
  const pipelines = elements.filter(ast.isPipeline);
  const copier = copierTo(draft, graph);
  addUnreadImports(draft, elements);
  for (const pipeline of pipelines) addCopies(draft, graph, copier, blocksOf(pipeline));
  const definitions = [...elements, ...pipelines.flatMap((pipeline) => pipeline.elements)].filter(
    ast.isDefinition,
  );
  bringUnused(copier, definitions);
  addCarried(draft, copier, graph);
  if (draft.added.length === 0) {
    throw new ChangeRefused(
      definitions.length > 0 ? 'This file has all of that already.' : 'There is nothing to paste.',
    );
  }
}

export function duplicate(draft: Draft, change: ChangeOf<'duplicate'>): void {
  const graph = graphNamed(draft.model, change.graph);
  addCopies(draft, graph, copierTo(draft, graph), blocksNamed(graph, change.blocks));
}

export async function addPipelinesFrom(draft: Draft, change: ChangeOf<'addPipelinesFrom'>): Promise<void> {
  const { ast: pasted, text } = await parsePasted(change.text, draft.model);
  const copier = copierTo(draft, draft.model.ast);
  const file = draft.bodyOf(draft.model.ast);
  addUnreadImports(draft, pasted.elements);
  let end = 0;
  for (const element of pasted.elements) {
    const span = spanOf(element);
    const from = commentsIn(text, end, span.from)[0]?.from;
    end = span.to + trailingComments(text, span.to).length;

    if (!ast.isPipeline(element)) continue;
    const name = claimName(draft, element.name);
    copier.names.set(element, name);
    file.insert('Pipeline', copier.linesOf(element, { from }), file.last('Pipeline') ?? file.last());
    draft.added.push({ kind: 'graph', name });
  }
  bringUnused(copier, pasted.elements.filter(ast.isDefinition));
  addCarried(draft, copier, draft.model.ast);
}

/** The other definitions come along with their users, unless those are there already. */
function bringUnused(copier: StatementCopier, definitions: ast.Definition[]): void {
  for (const definition of definitions) if (usersOf(definition).length === 0) copier.bring(definition);
}

/** What an import brings is copied along. If its file cannot be read from here, the import itself is. */
function addUnreadImports(draft: Draft, elements: ast.FileElement[]): void {
  for (const statement of elements.filter(ast.isImport)) {
    if (importedFile(statement) || importOf(draft, statement.path)) continue;
    addImport(draft, print(statement));
  }
}

function copierTo(draft: Draft, scope: ast.JayveeFile | Graph): StatementCopier {
  return new StatementCopier({ scope, syntax: draft.model.syntax, claim: (wish) => claimName(draft, wish) });
}

/** Adds the blocks of one graph under free names, with the pipes between them. */
function addCopies(draft: Draft, graph: Graph, copier: StatementCopier, blocks: readonly ast.Block[]): void {
  const names = new Map<string, string>();
  const copies = blocks.map((block) => {
    const type =
      block.type.ref &&
      lookUp(graph, copier.bring(block.type.ref, block.type.$refText), ['BlockTypeDefinition']);
    if (type && holds(type, graph)) throw new ChangeRefused(`${graph.name} cannot contain itself.`);
    const name = claimBlockName(draft, graph, block.name);
    if (!names.has(block.name)) names.set(block.name, name);
    copier.names.set(block, name);
    return { block, name, type };
  });
  for (const { block, name, type } of copies) {
    const layout = copier.linesOf(block, { edits: queryEdits(draft, block, names, name) });
    insertBlock(draft, graph, { name, type, layout }, anchorFor(draft, graph));
  }
  const wiring = draft.wiringOf(graph);
  for (const { from, to, input } of blocks[0]
    ? pipesAmong(blocks[0].$container, new Set(names.keys()))
    : []) {
    wiring.add({ from: names.get(from) ?? from, to: names.get(to) ?? to, input });
  }
}
