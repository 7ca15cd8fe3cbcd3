import { AstUtils } from 'langium';
import { columnFlowOf } from '../blocks/column-flow.ts';
import { formulaScope } from '../formula/formula-scope.ts';
import type { FormulaScope } from '../formula/read-formula.ts';
import type * as ast from '../generated/ast.ts';
import { declaredProperties, isRequired } from '../model/block-type.ts';
import { tagOf } from '../model/documentation.ts';
import { blocksOf, type Graph } from '../model/graph.ts';
import type { Layout } from '../print/layout.ts';
import { isWhole } from '../tokens.ts';
import { ChangeRefused, type ChangeOf, type Placement } from './change.ts';
import { withFormulasWritten } from './draft/formulas.ts';
import { layoutOfProperty, spellingOf, typeOfProperty } from './draft/properties.ts';
import type { Member } from './text/body.ts';
import type { Draft } from './draft/draft.ts';
import { graphNamed, visible } from './draft/lookups.ts';
import { checkName, checkUnused, claimBlockName } from './draft/names.ts';
import { addPipe, checkFit, writtenPipes } from './draft/pipes.ts';

type NewBlock = Pick<ChangeOf<'addBlock'>, 'type' | 'name' | 'properties'>;

export function addBlock(draft: Draft, change: ChangeOf<'addBlock'>): void {
  const graph = graphNamed(draft.model, change.graph);
  const type = visible(graph, change.type, 'BlockTypeDefinition');
  const properties = Object.entries(change.properties ?? {}).map(([property, value]) => [
    property,
    withFormulasWritten(value, typeOfProperty(type, property), () => scopeAt(graph, change)),
  ]);
  const block = { ...change, properties: Object.fromEntries(properties) };
  const { name } = declareBlock(draft, graph, block, anchorFor(draft, graph, change));
  placeBlock(draft, graph, name, change);
}

/** What a formula of a new block may name. */
function scopeAt(graph: Graph, { after, before, input }: Placement): FormulaScope {
  const neighbour = blocksOf(graph).find(({ name }) => name === (after ?? before));
  const flow = neighbour && columnFlowOf(neighbour);
  const arriving =
    input === undefined ? flow?.input : flow?.inputs.find((table) => table.input === input)?.columns;
  return formulaScope(graph, after === undefined ? arriving : flow?.output);
}

/** Puts a block between another and all that followed it. */
export function addBehind(draft: Draft, after: ast.Block, block: NewBlock): void {
  const graph = after.$container;
  const placement = { after: after.name, splice: true };
  const { name } = declareBlock(draft, graph, block, anchorFor(draft, graph, placement));
  placeBlock(draft, graph, name, placement);
}

/** Writes a block behind `anchor`, with no pipes yet. */
export function declareBlock(
  draft: Draft,
  graph: Graph,
  block: NewBlock,
  anchor: Member | undefined,
): { name: string; member: Member } {
  const { syntax } = draft.model;
  const type = visible(graph, block.type, 'BlockTypeDefinition');
  if (holds(type, graph)) throw new ChangeRefused(`${graph.name} cannot contain itself.`);
  if (block.name !== undefined) checkUnused(draft, graph, checkName(block.name, syntax), 'Block');
  const name = block.name ?? claimBlockName(draft, graph, tagOf(type, 'name') ?? `My${block.type}`);

  const properties = Object.entries(block.properties ?? {});
  const spellings = properties.map(([property]) => spellingOf(type, property, syntax));
  const twice = spellings.find((spelling, index) => spellings.indexOf(spelling) < index);
  if (twice) throw new ChangeRefused(`The property ${twice} is given twice, in two spellings.`);
  const members = properties.map(([property, value]) => layoutOfProperty(draft, type, property, value));
  const open = [...declaredProperties(type).values()].some(isRequired);
  const layout = [
    `block ${name} oftype ${block.type}`,
    { kind: 'braces', members, likeBlock: true, open } as const,
  ];
  return { name, member: insertBlock(draft, graph, { name, type, layout }, anchor) };
}

export function insertBlock(
  draft: Draft,
  graph: Graph,
  { name, type, layout }: { name: string; type: ast.BlockTypeDefinition | undefined; layout: Layout },
  anchor: Member | undefined,
): Member {
  draft.newBlocks.set(name, type);
  draft.added.push({ kind: 'block', name, graph: graph.name });
  return draft.bodyOf(graph).insert('Block', layout, anchor);
}

/** Blocks are written in the order in which the data passes through them, a new branch below the others. */
export function anchorFor(
  draft: Draft,
  graph: Graph,
  { after, before, splice }: Placement = {},
): Member | undefined {
  const body = draft.bodyOf(graph);
  const above = new Set([after]);
  if (before === undefined && !splice && graph.$type === 'Pipeline') {
    const outgoing = Map.groupBy(draft.wiringOf(graph).pipes, (pipe): string | undefined => pipe.from);
    for (const name of above) for (const pipe of outgoing.get(name) ?? []) above.add(pipe.to);
  }
  const previous = blocksOf(graph).findLast((block) => above.has(block.name) && isWhole(block));
  if (previous) return draft.memberOf(previous);
  const next = blocksOf(graph).find((block) => block.name === before);
  return next ? body.before(draft.memberOf(next)) : (body.last('Block', 'Pipe') ?? body.last());
}

function placeBlock(draft: Draft, graph: Graph, name: string, placement: Placement): void {
  const wiring = draft.wiringOf(graph);
  const { before, input } = placement;
  const after = placement.after ?? (before && writtenPipes(draft, graph, { to: before, input })[0]?.from);
  const outgoing = wiring.pipes.filter((pipe) => pipe.from === after);
  // The chain of a composite cannot branch.
  const splices = placement.splice ?? (graph.$type !== 'Pipeline' && before === undefined);
  const between = before && after ? writtenPipes(draft, graph, { from: after, to: before, input }) : [];
  const replaced = splices ? outgoing : between;
  for (const pipe of replaced) {
    checkFit(draft, graph, { from: pipe.from, to: name }, pipe);
    checkFit(draft, graph, { ...pipe, from: name }, pipe);
  }
  const [first] = replaced;
  if (first && splices) wiring.splice(first.from, name);
  else if (first) wiring.insert(first, name);
  else if (after !== undefined) addPipe(draft, graph, { from: after, to: name });
  if (before !== undefined && !replaced.some((pipe) => pipe.to === before))
    addPipe(draft, graph, { from: name, to: before, input });
}

/** Whether a block type is the graph, or has it somewhere inside. */
export function holds(type: ast.BlockTypeDefinition, graph: Graph): boolean {
  if (graph.$type === 'Pipeline' || AstUtils.findRootNode(type) !== graph.$container) return false;
  const inside = new Set([type]);
  for (const outer of inside)
    for (const block of blocksOf(outer)) if (block.type?.ref) inside.add(block.type.ref);
  return inside.has(graph);
}
