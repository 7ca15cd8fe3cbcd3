import type { PipeView } from '../../../language/view/document-view.ts';
import type { Action } from '../../ground/actions/action.ts';
import { applyChange } from '../../ground/document/apply-change.ts';
import { selectBlocks, useSelection } from '../../ground/document/selection-store.ts';
import { inEditor } from '../../ground/screen/screen-store.ts';
import { showsMinimap, useCanvas } from './canvas-store.ts';
import { ioOf } from './gestures/add-block.ts';
import { tidyUp } from './gestures/arrange.ts';
import {
  chooseAnyBlock,
  chooseBlockBehind,
  chooseBlockOnPipe,
  chooseBlockToConnect,
  findBlock,
} from './gestures/choose.ts';
import { copySelection, cutSelection, paste } from './gestures/clipboard.ts';
import { joinTables, selectedTables, stackTables } from './gestures/combine.ts';
import { disconnect } from './gestures/connect.ts';
import {
  insideOf,
  leaveComposite,
  openComposite,
  openNeighbourGraph,
  ownGraphs,
  removeGraph,
  renameGraph,
} from './gestures/graphs.ts';
import { groupSelection } from './gestures/group-dialog.tsx';
import { canMovePipe, canSwapInputs, movePipe, swapInputs } from './gestures/order-inputs.ts';
import { removal } from './gestures/remove-blocks.ts';
import { enteringPipes, stepThroughInputs } from './gestures/step-selection.ts';
import {
  blockTypes,
  currentGraph,
  graphToChange,
  isChangeable,
  onlySelectedBlock,
  selectedBlocks,
} from './open-graph.ts';
import { useScene } from './scene-store.ts';
import { fitAll, isCanvasShown, reveal, zoomTo } from './viewport.ts';

const ZOOM_STEP = 1.25;

const selectedNames = (): string[] => selectedBlocks().map(({ name }) => name);
const selectedName = (): string => onlySelectedBlock()?.name ?? '';
const hasBlocks = (): boolean => (useScene.getState().scene?.cards.size ?? 0) > 0;
const hasSelection = (): boolean => selectedBlocks().length > 0;
const canChangeGraph = (): boolean => currentGraph() !== undefined && isChangeable();
const canChangeSelection = (): boolean => isChangeable() && hasSelection();
const canChangeBlock = (): boolean => isChangeable() && onlySelectedBlock() !== undefined;

function givesData(): boolean {
  const graph = currentGraph();
  return canChangeBlock() && graph !== undefined && ioOf(graph, selectedName(), 'output') !== 'None';
}

/** The selected pipe, or those into the selected blocks. */
function pipesToCut(): PipeView[] {
  const { pipe } = useCanvas.getState();
  const names = new Set(selectedNames());
  return pipe
    ? [pipe]
    : (useScene.getState().scene?.pipes.filter(({ from, to }) => names.has(to) && !names.has(from)) ?? []);
}

function addHere(): void {
  const { pipe } = useCanvas.getState();
  if (pipe) chooseBlockOnPipe(pipe);
  else if (givesData()) chooseBlockBehind(selectedName());
  else chooseAnyBlock();
}

function editInPlace(part: 'name' | 'note'): void {
  reveal([selectedName()]);
  useCanvas.setState({ editing: { block: selectedName(), part } });
}

function deleteSelection(): Promise<unknown> {
  const { pipe } = useCanvas.getState();
  const blocks = selectedNames();
  return pipe ? disconnect([pipe]) : applyChange(() => removal(graphToChange(), blockTypes(), blocks));
}

async function exportPicture(format: 'png' | 'svg'): Promise<void> {
  await (await import('./picture/export-picture.tsx')).exportPicture(format);
}

type Entry = Omit<Action, 'menu' | 'section' | 'keys'>;

function movingPipe(way: 'earlier' | 'later', label: string, shortcut: string): Entry {
  const pipe = (): PipeView | undefined => useCanvas.getState().pipe;
  return {
    id: `canvas.pipe-${way}`,
    label,
    shortcuts: [shortcut],
    enabled: () => isChangeable() && pipe() !== undefined && canMovePipe(pipe()!, way),
    run: () => movePipe(pipe()!, way),
  };
}

/** Actions on the picture: they need the canvas in sight, and their keys need its focus. */
function onCanvas(menu: Action['menu'], section: string, entries: Entry[]): Action[] {
  return entries.map((entry) => ({
    ...entry,
    menu,
    section,
    keys: 'own',
    enabled: () => isCanvasShown() && (entry.enabled?.() ?? true),
  }));
}

function inAnyView(section: string, entries: Entry[]): Action[] {
  return entries.map((entry) => ({
    ...entry,
    menu: 'Pipeline',
    section,
    enabled: () => inEditor() && (entry.enabled?.() ?? true),
  }));
}

export const canvasActions: Action[] = [
  ...onCanvas('Edit', 'blocks', [
    {
      id: 'canvas.cut',
      label: 'Cut blocks',
      shortcuts: ['Mod+X'],
      enabled: canChangeSelection,
      run: cutSelection,
    },
    {
      id: 'canvas.copy',
      label: 'Copy blocks',
      shortcuts: ['Mod+C'],
      enabled: hasSelection,
      run: copySelection,
    },
    {
      id: 'canvas.paste',
      label: 'Paste blocks',
      shortcuts: ['Mod+V'],
      enabled: () => isChangeable(),
      run: () => paste(),
    },
    {
      id: 'canvas.duplicate',
      label: 'Duplicate',
      shortcuts: ['Mod+D'],
      enabled: canChangeSelection,
      run: () => applyChange({ op: 'duplicate', graph: graphToChange().name, blocks: selectedNames() }),
    },
    {
      id: 'canvas.delete',
      label: 'Delete',
      shortcuts: ['Delete', 'Backspace'],
      enabled: () => isChangeable() && (hasSelection() || useCanvas.getState().pipe !== undefined),
      run: deleteSelection,
    },
    {
      id: 'canvas.select-all',
      label: 'Select all blocks',
      shortcuts: ['Mod+A'],
      enabled: hasBlocks,
      run: () => selectBlocks(currentGraph()?.blocks.map(({ name }) => name) ?? [], 'canvas'),
    },
    { id: 'canvas.find', label: 'Find a block…', shortcuts: ['Mod+F'], enabled: hasBlocks, run: findBlock },
  ]),
  ...onCanvas('Pipeline', 'block', [
    {
      id: 'canvas.add',
      label: 'Add a block…',
      shortcuts: ['A'],
      enabled: () => isChangeable(),
      run: addHere,
    },
    {
      id: 'canvas.branch',
      label: 'Add a branch…',
      shortcuts: ['B'],
      enabled: () => givesData() && currentGraph()?.kind === 'pipeline',
      run: () => chooseBlockBehind(selectedName(), 'branch'),
    },
    {
      id: 'canvas.connect',
      label: 'Connect to…',
      shortcuts: ['C'],
      enabled: givesData,
      run: () => chooseBlockToConnect(selectedName()),
    },
    {
      id: 'canvas.disconnect',
      label: 'Disconnect',
      shortcuts: ['D'],
      enabled: () => isChangeable() && pipesToCut().length > 0,
      run: () => disconnect(pipesToCut()),
    },
    {
      id: 'canvas.next-input',
      label: 'Select the next incoming pipe',
      shortcuts: ['I'],
      enabled: () => enteringPipes().length > 0,
      run: () => stepThroughInputs(1),
    },
    movingPipe('earlier', 'Move the pipe earlier', 'E'),
    movingPipe('later', 'Move the pipe later', 'L'),
    {
      id: 'canvas.join',
      label: 'Join the two tables',
      shortcuts: ['J'],
      enabled: () => selectedTables() !== undefined,
      run: () => joinTables(selectedTables()!),
    },
    {
      id: 'canvas.stack',
      label: 'Stack the two tables',
      shortcuts: ['K'],
      enabled: () => selectedTables() !== undefined,
      run: () => stackTables(selectedTables()!),
    },
    {
      id: 'canvas.rename',
      label: 'Rename the block',
      shortcuts: ['F2'],
      enabled: canChangeBlock,
      run: () => editInPlace('name'),
    },
    {
      id: 'canvas.note',
      label: 'Edit the note',
      shortcuts: ['N'],
      enabled: canChangeBlock,
      run: () => editInPlace('note'),
    },
  ]),
  // The join's form asks for it too, also while the canvas is hidden.
  ...inAnyView('block', [
    {
      id: 'canvas.swap-inputs',
      label: 'Swap the inputs',
      shortcuts: ['S'],
      enabled: () => canChangeBlock() && canSwapInputs(selectedName()),
      run: () => swapInputs(selectedName()),
    },
  ]).map((action): Action => ({ ...action, keys: 'own' })),
  ...onCanvas('Pipeline', 'composite', [
    {
      id: 'canvas.group',
      label: 'Group into a composite…',
      shortcuts: ['Mod+G'],
      enabled: canChangeSelection,
      run: groupSelection,
    },
    {
      id: 'canvas.ungroup',
      label: 'Ungroup',
      shortcuts: ['Mod+Shift+G'],
      enabled: () => isChangeable() && insideOf(onlySelectedBlock()?.type) !== undefined,
      run: () => applyChange({ op: 'ungroup', graph: graphToChange().name, block: selectedName() }),
    },
    {
      id: 'canvas.open',
      label: 'Look inside',
      shortcuts: ['Enter'],
      enabled: () => insideOf(onlySelectedBlock()?.type) !== undefined,
      run: () => openComposite(selectedName()),
    },
    {
      id: 'canvas.leave-composite',
      label: 'Leave the composite',
      enabled: () => useSelection.getState().trail.length > 0,
      run: () => leaveComposite(),
    },
  ]),
  ...inAnyView('pipelines', [
    { id: 'pipeline.add', label: 'Add a pipeline', run: () => applyChange({ op: 'addPipeline' }) },
    { id: 'pipeline.rename', label: 'Rename the pipeline…', enabled: canChangeGraph, run: renameGraph },
    { id: 'pipeline.remove', label: 'Delete the pipeline', enabled: canChangeGraph, run: removeGraph },
  ]),
  ...onCanvas('Pipeline', 'pipelines', [
    {
      id: 'pipeline.next',
      label: 'Next pipeline',
      shortcuts: ['PageDown'],
      enabled: () => ownGraphs().length > 1,
      run: () => openNeighbourGraph(1),
    },
    {
      id: 'pipeline.previous',
      label: 'Previous pipeline',
      shortcuts: ['PageUp'],
      enabled: () => ownGraphs().length > 1,
      run: () => openNeighbourGraph(-1),
    },
  ]),
  ...onCanvas('View', 'layout', [
    { id: 'canvas.tidy', label: 'Tidy up', shortcuts: ['T'], enabled: hasBlocks, run: () => tidyUp() },
    {
      id: 'canvas.turn',
      label: 'Turn the layout',
      shortcuts: ['Shift+T'],
      enabled: hasBlocks,
      run: () => tidyUp(useScene.getState().direction === 'down' ? 'right' : 'down'),
    },
    {
      id: 'canvas.zoom-in',
      label: 'Zoom in',
      shortcuts: ['='],
      run: () => zoomTo((zoom) => zoom * ZOOM_STEP),
    },
    {
      id: 'canvas.zoom-out',
      label: 'Zoom out',
      shortcuts: ['-'],
      run: () => zoomTo((zoom) => zoom / ZOOM_STEP),
    },
    { id: 'canvas.zoom-reset', label: 'Zoom to 100%', shortcuts: ['0'], run: () => zoomTo(() => 1) },
    { id: 'canvas.fit', label: 'Fit the pipeline in view', shortcuts: ['F'], run: fitAll },
    {
      id: 'canvas.minimap',
      label: 'Minimap',
      shortcuts: ['M'],
      checked: () => showsMinimap(useCanvas.getState(), useScene.getState().scene),
      run: () =>
        useCanvas.setState((state) => ({ minimap: !showsMinimap(state, useScene.getState().scene) })),
    },
  ]),
  ...onCanvas('File', 'picture', [
    {
      id: 'canvas.export-png',
      label: 'Export the picture as PNG…',
      enabled: hasBlocks,
      run: () => exportPicture('png'),
    },
    {
      id: 'canvas.export-svg',
      label: 'Export the picture as SVG…',
      enabled: hasBlocks,
      run: () => exportPicture('svg'),
    },
  ]),
];
