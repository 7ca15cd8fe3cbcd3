import type * as ast from '../generated/ast.ts';
import { ioTypeOf } from '../model/block-type.ts';
import { graphsOf, pipesInto, type Graph } from '../model/graph.ts';
import { inputsOfBlock } from '../model/inputs.ts';
import type { Layout } from '../print/layout.ts';
import { layoutOfChain } from '../print/print.ts';
import { importedIn, namesIn } from '../scope/names.ts';
import { lookUp } from '../scope/scope.ts';
import { spanOver } from '../tokens.ts';
import { insertBlock } from './add-block.ts';
import { ChangeRefused, type ChangeOf } from './change.ts';
import { blocksNamed } from './copy.ts';
import { StatementCopier } from './draft/statement-copier.ts';
import { addCarried } from './draft/definitions.ts';
import type { Draft } from './draft/draft.ts';
import { Exposure } from './draft/exposure.ts';
import { graphNamed } from './draft/lookups.ts';
import { checkName, checkUnused, claimBlockName, claimName, firstFree } from './draft/names.ts';
import { checkNewName, isInside, mentionsOf } from './draft/references.ts';
import { ungroupable } from './fit.ts';
import { inputText } from './text/chain.ts';

/** Makes a composite block type of a chain of blocks, and puts one block of that type in their place. */
export function group(draft: Draft, change: ChangeOf<'group'>): void {
  const { ast: file, syntax } = draft.model;
  const graph = graphNamed(draft.model, change.graph);
  const blocks = inChainOrder(draft, graph, blocksNamed(graph, change.blocks));
  checkNewName(draft, { $type: 'BlockTypeDefinition', $container: file }, change.type);
  draft.claimedNames.add(change.type);
  if (change.name !== undefined && !change.blocks.includes(change.name)) {
    checkUnused(draft, graph, checkName(change.name, syntax), 'Block');
  }
  const name = change.name ?? claimBlockName(draft, graph, `My${change.type}`);

  const exposure: Exposure = new Exposure(draft, blocks, (type): string => copier.bring(type));
  const moved: ast.Definition[] = [];
  const copier = new StatementCopier({
    scope: file,
    syntax,
    claim: (wish, definition) => {
      moved.push(definition);
      return isOnlyOne(draft, definition) ? wish : claimName(draft, wish);
    },
    replaceProperty: (mention, property) => exposure.passOn(mention, property),
  });
  for (const property of change.expose) exposure.expose(property);
  const written = blocks.map((block) => copier.linesOf(block, { edits: exposure.editsIn(block) }));
  const members = [...headOf(draft, blocks, exposure), ...written.flatMap((lines) => ['', lines])];

  const use: Layout = [
    `block ${name} oftype ${change.type}`,
    { kind: 'braces', members: exposure.assignments, likeBlock: true },
  ];
  replaceBlocks(draft, graph, blocks, name, use);
  const top = draft.bodyOf(file);
  const composite: Layout = [`composite blocktype ${change.type}`, { kind: 'braces', members }];
  top.insert('BlockTypeDefinition', composite, top.last('BlockTypeDefinition') ?? top.last());
  // A composite cannot see into a pipeline, so what its blocks need moves to the top of the file.
  addCarried(draft, copier, file);
  for (const definition of moved) moveOut(draft, definition, copier.bring(definition), [...blocks, ...moved]);
  draft.added.length = 1;
}

function inChainOrder(draft: Draft, graph: Graph, blocks: ast.Block[]): ast.Block[] {
  for (const block of blocks) {
    const inputs = inputsOfBlock(block);
    if (inputs.length > 1 || inputs[0]?.many) throw new ChangeRefused(ungroupable(block.name));
  }
  const { pipes } = draft.wiringOf(graph);
  const byName = new Map(blocks.map((block) => [block.name, block]));
  const chain = blocks
    .filter(({ name }) => !pipes.some((pipe) => pipe.to === name && byName.has(pipe.from)))
    .slice(0, 1);
  for (const { name } of chain) {
    const outgoing = pipes.filter((pipe) => pipe.from === name);
    const next = outgoing.map((pipe) => byName.get(pipe.to)).find(Boolean);
    if (next && outgoing.length > 1)
      throw new ChangeRefused(`${name} feeds several blocks, and a composite cannot branch.`);
    if (next && !chain.includes(next)) chain.push(next);
  }
  if (chain.length < blocks.length)
    throw new ChangeRefused('Only blocks that follow each other in one chain can be grouped.');
  const merging = chain.find(({ name }) => pipes.filter((pipe) => pipe.to === name).length > 1);
  if (merging)
    throw new ChangeRefused(`${merging.name} gets more than one pipe, and a composite has only one input.`);
  return chain;
}

/** The ports, the properties and the chain. */
function headOf(draft: Draft, blocks: ast.Block[], exposure: Exposure): Layout[] {
  const unknown = blocks.find(
    (block) => !ioTypeOf(block.type.ref, 'input') || !ioTypeOf(block.type.ref, 'output'),
  );
  if (unknown)
    throw new ChangeRefused(`The type of ${unknown.name}, ${unknown.type.$refText}, is not known.`);
  const [input, output] = [
    ioTypeOf(blocks[0]?.type.ref, 'input'),
    ioTypeOf(blocks.at(-1)?.type.ref, 'output'),
  ];
  if (input === 'None' && output === 'None') {
    throw new ChangeRefused(
      'A block without pipes never runs. Leave the first or the last block out of the group.',
    );
  }
  const names = blocks.map((block) => block.name);
  const [source, result] = ['source', 'result'].map((wish) =>
    firstFree(wish, draft.model.syntax, (name) => names.includes(name) || exposure.has(name)),
  ) as [string, string];
  const properties = exposure.declarations.length > 0 ? [...exposure.declarations, ''] : [];
  const ports = [`input ${source} oftype ${input};`, `output ${result} oftype ${output};`];
  const ends = blocks.map((block) => block.name + inputText(pipesInto(block)[0]?.to.input));
  return [...ports, '', ...properties, layoutOfChain([source, ...ends, result])];
}

function replaceBlocks(draft: Draft, graph: Graph, blocks: ast.Block[], name: string, layout: Layout): void {
  const [first, ...others] = blocks as [ast.Block, ...ast.Block[]];
  insertBlock(draft, graph, { name, type: undefined, layout }, draft.memberOf(first));
  for (const block of blocks) draft.remove(block, 'note');
  const wiring = draft.wiringOf(graph);
  for (const block of others) {
    const feeding = wiring.pipes.find((pipe) => pipe.to === block.name);
    wiring.withdraw(block.name, feeding, wiring.pipesOutOf(block.name));
  }
  wiring.replace(first.name, name);
}

/** Whether a definition can move to the top of the file and keep its name. */
function isOnlyOne(draft: Draft, { name, $type, $container }: ast.Definition): boolean {
  const file = draft.model.ast;
  const isElsewhere = graphsOf(file).some((graph) => graph !== $container && namesIn(graph)?.has(name));
  const isAtTop = namesIn(file)?.has(name) || importedIn(file).has(name) || draft.claimedNames.has(name);
  return !isElsewhere && !isAtTop && !lookUp(file, name, [$type]);
}

function moveOut(
  draft: Draft,
  definition: ast.Definition,
  name: string,
  gone: (ast.Block | ast.Definition)[],
): void {
  for (const { node, reference } of name === definition.name ? [] : mentionsOf(definition)) {
    if (!gone.some((statement) => isInside(node, statement)))
      draft.replaceOriginal(spanOver(reference.$refNode), name);
  }
  draft.remove(definition, 'note');
}
