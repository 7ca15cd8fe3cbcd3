import { create } from 'zustand';
import type { Change, PlannedChange } from '../../../language/edit/change.ts';
import type { DefinitionView, DocumentView } from '../../../language/view/document-view.ts';
import { useDocument } from './document-store.ts';
import { graphNamed } from './view-lookups.ts';

export type DefinitionKey = Pick<DefinitionView, 'kind' | 'name' | 'graph'>;

interface Selection {
  /** The pipeline or composite on the canvas. */
  graph: string | undefined;
  /** The composite blocks that were opened to get there, outermost first. */
  trail: { graph: string; block: string }[];
  blocks: string[];
  /** Selected instead of blocks. */
  definition: DefinitionKey | undefined;
  /** The block that was selected before the definition. Its data stays in sight, to show each change. */
  watched: string | undefined;
  /** Where the user made it. Every other pane scrolls to it. */
  madeIn: 'canvas' | 'text' | 'elsewhere';
}

const nothing: Selection = {
  graph: undefined,
  trail: [],
  blocks: [],
  definition: undefined,
  watched: undefined,
  madeIn: 'elsewhere',
};

export const useSelection = create<Selection>(() => nothing);

export function openGraph(graph: string, trail: Selection['trail'] = []): void {
  useSelection.setState({ ...nothing, graph, trail });
}

/** Selects blocks of the open graph, or opens `graph` for them. */
export function selectBlocks(
  blocks: string[],
  madeIn: Selection['madeIn'] = 'elsewhere',
  graph?: string,
): void {
  const now = useSelection.getState();
  const moves = graph !== undefined && graph !== now.graph;
  if (!moves && !now.definition && now.blocks.join() === blocks.join()) return;
  useSelection.setState({ blocks, definition: undefined, madeIn, ...(moves && { graph, trail: [] }) });
}

export function selectDefinition(
  { kind, name, graph }: DefinitionKey,
  madeIn: Selection['madeIn'] = 'elsewhere',
): void {
  useSelection.setState((now) => ({
    blocks: [],
    definition: { kind, name, graph },
    watched: dataBlock(now),
    madeIn,
  }));
}

/** The pipeline that runs the open graph. */
export function pipelineOf({ graph, trail }: Selection): string | undefined {
  return trail[0]?.graph ?? graph;
}

/** What runs and previews call a block of the open graph: `Csv`, or `Csv/Split` inside a composite. */
export function pathOf({ trail }: Selection, block: string): string {
  return [...trail.map((step) => step.block), block].join('/');
}

export function onlyBlock({ blocks }: Selection): string | undefined {
  return blocks.length === 1 ? blocks[0] : undefined;
}

/** The block whose data shows. */
export function dataBlock(selection: Selection): string | undefined {
  return selection.definition ? selection.watched : onlyBlock(selection);
}

export function definitionAt(
  view: DocumentView | undefined,
  key: DefinitionKey | undefined,
): DefinitionView | undefined {
  return (
    key &&
    view?.definitions.find(
      ({ kind, name, graph }) => kind === key.kind && name === key.name && graph === key.graph,
    )
  );
}

/** Moves the selection along with a change, in the same breath as the view that shows it. */
let pendingMove: (() => void) | undefined;

export function followChange(change: Change, added: PlannedChange['added']): () => void {
  const afterVersion = useDocument.getState().version;
  pendingMove = () => {
    if (useDocument.getState().viewVersion <= afterVersion) return;
    pendingMove = undefined;
    followRenames(change);
    // A definition that is only written behind a block should not take the user away from the data.
    selectAdded(
      change.op === 'keepRows' || change.op === 'setFormula'
        ? added.filter(({ kind }) => kind === 'block')
        : added,
    );
  };
  return () => (pendingMove = undefined);
}

function followRenames(change: Change): void {
  const { graph, blocks, definition } = useSelection.getState();
  if (change.op === 'batch') change.changes.forEach(followRenames);
  if (change.op === 'renameBlock' && change.graph === graph)
    useSelection.setState({ blocks: blocks.map((name) => (name === change.block ? change.to : name)) });
  if (change.op === 'renameGraph' && change.graph === graph) useSelection.setState({ graph: change.to });
  if (change.op === 'renameDefinition' && definition?.name === change.name)
    useSelection.setState({ definition: { ...definition, name: change.to } });
}

function selectAdded(added: PlannedChange['added']): void {
  const blocks = added.filter(({ kind }) => kind === 'block');
  const first = blocks[0] ?? added.find(({ kind }) => kind === 'graph') ?? added[0];
  if (!first) return;
  const { kind, name, graph } = first;
  if (kind === 'graph') openGraph(name);
  else if (kind === 'block')
    selectBlocks(
      blocks.filter((block) => block.graph === graph).map((block) => block.name),
      'elsewhere',
      graph,
    );
  else selectDefinition({ kind, name, graph });
}

function dropWhatIsGone(view: DocumentView, before: DocumentView | undefined): void {
  const selection = useSelection.getState();
  const graph = graphNamed(view, selection.graph);
  const outer = selection.trail.at(-1);
  if (!graph && outer) {
    openGraph(outer.graph, selection.trail.slice(0, -1));
    return dropWhatIsGone(view, before);
  }
  if (!graph) {
    // A pipeline that is being renamed in the text keeps its place in the list.
    const position = before?.graphs.findIndex(({ name }) => name === selection.graph) ?? 0;
    const own = view.graphs.filter(({ origin }) => origin === 'file');
    useSelection.setState({
      ...nothing,
      graph: (own[position] ?? own[0])?.name,
      definition: definitionAt(view, selection.definition) && selection.definition,
    });
    return;
  }
  const names = new Set(graph.blocks.map(({ name }) => name));
  if (!selection.blocks.every((name) => names.has(name)))
    useSelection.setState({ blocks: selection.blocks.filter((name) => names.has(name)) });
  if (selection.watched && !names.has(selection.watched)) useSelection.setState({ watched: undefined });
  if (selection.definition && !definitionAt(view, selection.definition))
    useSelection.setState({ definition: undefined });
}

export function keepSelectionValid(): void {
  useDocument.subscribe((now, before) => {
    if (now.id !== before.id) useSelection.setState(nothing);
    if (now.viewVersion !== before.viewVersion) pendingMove?.();
    if (now.view && now.view !== before.view) dropWhatIsGone(now.view, before.view);
  });
}
