// Two tables become one: joined or stacked.
import { endsOf, fitOf } from '../../../../language/edit/fit.ts';
import type { GraphView } from '../../../../language/view/document-view.ts';
import { applyChange } from '../../../ground/document/apply-change.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { selectBlocks, useSelection } from '../../../ground/document/selection-store.ts';
import { blockTypeNamed, builtinType, inputsOf } from '../../../ground/document/view-lookups.ts';
import { type Offer, useCanvas } from '../canvas-store.ts';
import { blockTypes, currentGraph, graphToChange, isChangeable } from '../open-graph.ts';
import { combineChange } from './combine-change.ts';

export interface Tables {
  main: string;
  other: string;
}

/** A block that no pipe enters gives no table yet. */
function givesTable(graph: GraphView, block: string): boolean {
  const ends = endsOf(graph, blockTypes(), block);
  return ends?.output === 'Table' && (ends.input === 'None' || inputsOf(graph, block).length > 0);
}

export function canCombine({ main, other }: Tables): boolean {
  const graph = currentGraph();
  if (graph?.kind !== 'pipeline' || !isChangeable(graph) || main === other) return false;
  return givesTable(graph, main) && givesTable(graph, other);
}

/** The one that was selected first is the main table. */
export function selectedTables(): Tables | undefined {
  const [main, other, third] = useSelection.getState().blocks;
  const tables =
    main !== undefined && other !== undefined && third === undefined ? { main, other } : undefined;
  return tables && canCombine(tables) ? tables : undefined;
}

async function combine(typeName: 'TableJoiner' | 'TableStacker', tables: Tables): Promise<void> {
  await applyChange(() => {
    const view = useDocument.getState().view!;
    return combineChange(view, graphToChange(), blockTypeNamed(view, builtinType(view, typeName))!, tables);
  });
}

export const joinTables = (tables: Tables): Promise<void> => combine('TableJoiner', tables);

/** A stack that is there already just gets another pipe. */
export async function stackTables(tables: Tables): Promise<void> {
  const graph = graphToChange();
  const pipe = { from: tables.other, to: tables.main };
  const isStack = graph.blocks.some(({ name, type }) => name === pipe.to && type === 'TableStacker');
  if (!isStack || !fitOf(graph, blockTypes(), pipe).fits) return combine('TableStacker', tables);
  const { refusal } = await applyChange({ op: 'connect', graph: graph.name, ...pipe });
  if (refusal === undefined) selectBlocks([pipe.to]);
}

export function waysToCombine(tables: Tables): Offer['ways'] {
  const { main, other } = tables;
  if (!canCombine(tables)) return [];
  return [
    { label: `Join: add the columns of ${other} to the rows of ${main}`, take: () => joinTables(tables) },
    { label: `Stack: put the rows of ${other} below those of ${main}`, take: () => stackTables(tables) },
  ];
}

/** For a table that was dragged onto a block. An input of that block that is still free comes first. */
export function waysOnto(tables: Tables): Offer['ways'] {
  const graph = currentGraph();
  const { main, other } = tables;
  if (graph?.kind !== 'pipeline' || !isChangeable(graph) || !givesTable(graph, other)) return [];
  const inputs = endsOf(graph, blockTypes(), main)?.inputs ?? [];
  const pipes = inputs.map(({ name }, index) => ({
    from: other,
    to: main,
    ...(index > 0 && { input: name }),
  }));
  const free = pipes.findIndex((pipe) => fitOf(graph, blockTypes(), pipe).fits);
  const ways = waysToCombine(tables);
  if (free < 0) return ways;
  if (ways.length > 0 && graph.blocks.some(({ name, type }) => name === main && type === 'TableStacker'))
    return ways.toReversed();
  const connect = {
    label: `Connect ${other} to “${inputs[free]!.title}” of ${main}`,
    take: async () => {
      const { refusal } = await applyChange({ op: 'connect', graph: graph.name, ...pipes[free]! });
      if (refusal === undefined) selectBlocks([main]);
    },
  };
  return [connect, ...ways];
}

export function offerToCombine(tables: Tables, ways: Offer['ways']): void {
  useCanvas.setState({
    offer: { reason: `How should ${tables.other} and ${tables.main} come together?`, ways },
  });
}
