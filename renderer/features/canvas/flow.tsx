import {
  Background,
  MiniMap,
  type OnNodesChange,
  ReactFlow,
  type ReactFlowProps,
  SelectionMode,
  useOptionsStore,
  useReactFlow,
  useViewportStore,
} from '@xyflow/react';
import '@xyflow/react/base.css';
import {
  type ReactNode,
  useCallback,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { selectBlocks, useSelection } from '../../ground/document/selection-store.ts';
import { onCanvasKey } from './canvas-keys.ts';
import { showsMinimap, useCanvas } from './canvas-store.ts';
import { type CardNode, edgeMaker, nodeMaker, type PipeEdge, pipeOf } from './flow-elements.ts';
import { dropBlocks, whileDragging } from './gestures/drag-blocks.ts';
import { pipeDrawingHandlers } from './gestures/draw-pipe.ts';
import type { Point, Positions } from './layout/geometry.ts';
import { isChangeable } from './open-graph.ts';
import { CardNodeView } from './parts/card-node.tsx';
import { LoosePipeLine } from './parts/loose-pipe-line.tsx';
import { PipeEdgeView } from './parts/pipe-edge.tsx';
import { useScene } from './scene-store.ts';
import { isLarge } from './scene.ts';
import { useGlide } from './use-glide.ts';
import {
  followResize,
  framePicture,
  MAX_ZOOM,
  MIN_ZOOM,
  mountViewport,
  noteUserMovedViewport,
  reveal,
} from './viewport.ts';

const NONE: Positions = new Map();

const settings: ReactFlowProps<CardNode, PipeEdge> = {
  ...pipeDrawingHandlers,
  nodeTypes: { card: CardNodeView },
  edgeTypes: { pipe: PipeEdgeView },
  connectionLineComponent: LoosePipeLine,
  connectionRadius: 0,
  connectionDragThreshold: 4,
  connectOnClick: false,
  nodeDragThreshold: 3,
  minZoom: MIN_ZOOM,
  maxZoom: MAX_ZOOM,
  panOnScroll: true,
  panOnScrollSpeed: 1,
  zoomOnDoubleClick: false,
  selectionMode: SelectionMode.Partial,
  multiSelectionKeyCode: ['Shift', 'Control', 'Meta'],
  elevateEdgesOnSelect: false,
  // The canvas is one stop for Tab and has keys of its own, which also reach blocks that are not drawn.
  tabIndex: 0,
  'aria-label': 'Blocks and pipes. Arrow keys select a block; Shift F10 shows what can be done with it.',
  onKeyDown: onCanvasKey,
  nodesFocusable: false,
  edgesFocusable: false,
  disableKeyboardA11y: true,
  deleteKeyCode: null,
  panActivationKeyCode: null,
  onMove: (event) => event && noteUserMovedViewport(),
  onPaneClick() {
    selectBlocks([], 'canvas');
    useCanvas.setState({ pipe: undefined, offer: undefined });
  },
  onEdgeClick(_, edge) {
    selectBlocks([], 'canvas');
    useCanvas.setState({ pipe: pipeOf(edge) });
  },
};

export function Flow(): ReactNode {
  const { scene, direction, positions } = useScene();
  const selection = useSelection((state) => state.blocks);
  const pipe = useCanvas((state) => state.pipe);
  const minimap = useCanvas((state) => showsMinimap(state, scene));

  const held = useRef(NONE);
  const [dragged, setDragged] = useState(NONE);
  const gliding = useGlide(held);
  const moving = dragged.size > 0 ? dragged : gliding;
  const [makeNodes] = useState(nodeMaker);
  const [makeEdges] = useState(edgeMaker);
  const nodes = useMemo(
    () => makeNodes(scene, direction, positions, moving, selection),
    [makeNodes, scene, direction, positions, moving, selection],
  );
  const edges = useMemo(
    () => makeEdges(scene, direction, positions, moving, pipe),
    [makeEdges, scene, direction, positions, moving, pipe],
  );

  const onNodesChange = useCallback<OnNodesChange<CardNode>>((changes) => {
    const selected = new Set(useSelection.getState().blocks);
    const picks = changes.getByType('select');
    for (const { id, selected: picked } of picks) selected[picked ? 'add' : 'delete'](id);
    if (picks.length > 0) selectBlocks([...selected], 'canvas');

    const moves = changes.getByType('position');
    if (moves.length === 0) return;
    if (moves.some(({ dragging }) => dragging)) {
      const to = moves.flatMap(({ id, position }): [string, Point][] => (position ? [[id, position]] : []));
      setDragged((held.current = whileDragging(new Map(to))));
    } else {
      const letGo = held.current;
      void dropBlocks(letGo).then(() => held.current === letGo && setDragged((held.current = NONE)));
    }
  }, []);

  const changeable = isChangeable(scene?.graph);
  // React Flow keeps the last scene's nodes for one more render, and would draw them all.
  const wasLarge = useDeferredValue(isLarge(scene));
  return (
    <ReactFlow
      {...settings}
      data-gliding={gliding.size > 0 || undefined}
      nodes={nodes}
      edges={edges}
      onNodesChange={onNodesChange}
      nodesConnectable={changeable}
      edgesReconnectable={changeable}
      nodesDraggable={changeable}
      onlyRenderVisibleElements={isLarge(scene) || wasLarge}
    >
      <Background gap={20} size={2} />
      {minimap && (
        <MiniMap pannable zoomable width={140} height={110} nodeBorderRadius={10} ariaLabel="Minimap" />
      )}
      <Framing />
    </ReactFlow>
  );
}

/** Keeps in sight what the user should see: a new picture, and what was selected elsewhere. */
function Framing(): null {
  const flow = useReactFlow();
  const element = useOptionsStore((state) => (state.panZoom ? state.domNode : null));
  const picture = useScene((state) => state.picture);
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const widthBefore = useRef(width);
  const selected = useSelection((state) => (state.madeIn === 'canvas' ? undefined : state.blocks));

  useLayoutEffect(() => (element ? mountViewport(flow, element) : undefined), [flow, element]);
  useLayoutEffect(() => {
    followResize(widthBefore.current);
    widthBefore.current = width;
  }, [width, height]);
  useLayoutEffect(() => framePicture(), [element, picture]);
  useEffect(() => selected && reveal(selected), [element, picture, selected]);
  return null;
}
