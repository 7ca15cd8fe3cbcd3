import type { Change } from '../../../../language/edit/change.ts';
import type { GraphView } from '../../../../language/view/document-view.ts';
import { runAction } from '../../../ground/actions/action.ts';
import { applyChange, tryChange } from '../../../ground/document/apply-change.ts';
import { fileNameOf, useDocument } from '../../../ground/document/document-store.ts';
import { openGraph, selectBlocks, useSelection } from '../../../ground/document/selection-store.ts';
import { graphNamed } from '../../../ground/document/view-lookups.ts';
import { askForText } from '../../../ground/ui/ask-for-text.tsx';
import { notify } from '../../../ground/ui/toast.tsx';
import { currentGraph, graphToChange } from '../open-graph.ts';

export function ownGraphs(): GraphView[] {
  return useDocument.getState().view?.graphs.filter(({ origin }) => origin === 'file') ?? [];
}

/** In a file with no pipeline, the change also makes one, named after the file. */
export function inOpenOrNewPipeline(changeIn: (graph: string) => Change): Change {
  if (currentGraph()) return changeIn(graphToChange().name);
  const words = fileNameOf(useDocument.getState())
    .replace(/\.jv$/i, '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '');
  const fromFile = (words.match(/[a-z\d]+/gi) ?? [])
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
  const name = /^[A-Z]/.test(fromFile) && fromFile !== 'Untitled' ? fromFile : 'MyPipeline';
  return { op: 'batch', changes: [{ op: 'addPipeline', name }, changeIn(name)] };
}

export async function renameGraph(): Promise<void> {
  const { name, kind } = graphToChange();
  await askForText({
    title: `Rename the ${kind}`,
    label: 'Name',
    initial: name,
    confirm: 'Rename',
    submit: async (to) => (await tryChange({ op: 'renameGraph', graph: name, to: to.trim() })).refusal,
  });
}

export async function removeGraph(): Promise<void> {
  const { name } = graphToChange();
  const { refusal } = await applyChange({ op: 'removeGraph', graph: name });
  if (refusal !== undefined) return;
  const { version } = useDocument.getState();
  const undo = (): void =>
    useDocument.getState().version === version
      ? runAction('edit.undo')
      : notify('The file has changed since. Undo step by step to get it back.');
  notify(`${name} is deleted.`, { offer: { label: 'Undo', run: undo } });
}

export function openNeighbourGraph(step: 1 | -1): void {
  const graphs = ownGraphs();
  const position = graphs.findIndex(({ name }) => name === useSelection.getState().graph);
  const next = graphs.at((position + step) % graphs.length);
  if (next) openGraph(next.name);
}

/** What is inside a block, if it is a composite. */
export function insideOf(type: string | undefined): GraphView | undefined {
  const graph = graphNamed(useDocument.getState().view, type);
  return graph?.kind === 'composite' ? graph : undefined;
}

export function openComposite(block: string): void {
  const graph = currentGraph();
  const inside = insideOf(graph?.blocks.find(({ name }) => name === block)?.type);
  if (graph && inside)
    openGraph(inside.name, [...useSelection.getState().trail, { graph: graph.name, block }]);
}

/** Back along the breadcrumb; by default one step. */
export function leaveComposite(depth = useSelection.getState().trail.length - 1): void {
  const { trail } = useSelection.getState();
  const step = trail[depth];
  if (!step) return;
  openGraph(step.graph, trail.slice(0, depth));
  selectBlocks([step.block]);
}
