import type { BlockTypeView, BlockView, GraphView } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useSelection } from '../../ground/document/selection-store.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';

export function currentGraph(): GraphView | undefined {
  return graphNamed(useDocument.getState().view, useSelection.getState().graph);
}

export function blockTypes(): BlockTypeView[] {
  return useDocument.getState().view?.blockTypes ?? [];
}

/** In the order of the text. */
export function selectedBlocks(): BlockView[] {
  const names = new Set(useSelection.getState().blocks);
  return currentGraph()?.blocks.filter(({ name }) => names.has(name)) ?? [];
}

export function onlySelectedBlock(): BlockView | undefined {
  return useSelection.getState().blocks.length === 1 ? selectedBlocks()[0] : undefined;
}

/** A file with no graph can be changed too: its first block makes the pipeline. */
export function isChangeable(graph = currentGraph()): boolean {
  return (graph?.origin ?? 'file') === 'file';
}

/** The graph for a change. What it throws is shown as the reason for the refusal. */
export function graphToChange(): GraphView {
  const graph = currentGraph();
  if (!graph) throw new Error('There is no pipeline yet. Add a block first.');
  if (!isChangeable(graph))
    throw new Error(`${graph.name} is not part of this file, so it cannot be changed here.`);
  return graph;
}
