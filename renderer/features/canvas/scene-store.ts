import { create } from 'zustand';
import { useDocument } from '../../ground/document/document-store.ts';
import { useSelection } from '../../ground/document/selection-store.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';
import {
  type Arrangement,
  arrangementOf,
  followEdit,
  renameBetween,
  startsAfresh,
} from './layout/arrangement.ts';
import { elkLayout, startElk } from './layout/elk-layout.ts';
import type { Box, Direction, Point, Positions, Shape } from './layout/geometry.ts';
import { followLayoutFile, useLayouts } from './layout/layout-store.ts';
import { placeBlocks } from './layout/place-blocks.ts';
import { routePipes } from './layout/route-pipes.ts';
import { outlineOf, type Scene, sceneOf } from './scene.ts';

interface SceneState {
  /** The open graph. None while it is being laid out, or if the file has none. */
  scene: Scene | undefined;
  direction: Direction;
  positions: Positions;
  /** Counts up when another picture is shown, which the viewport must frame anew. */
  picture: number;
}

export const useScene = create<SceneState>(() => ({
  scene: undefined,
  direction: 'down',
  positions: new Map(),
  picture: 0,
}));

let dropped: Point | undefined;
let layingOut: Promise<Positions> | undefined;
let graphsSeen: { name: string }[] = [];

/** The block that `add` brings goes to this place. */
export async function droppingAt<T>(place: Point | undefined, add: () => Promise<T>): Promise<T> {
  dropped = place;
  try {
    return await add();
  } finally {
    dropped = undefined;
  }
}

/** The block will move behind its source once it gets one. */
export function park(block: string): void {
  const { arrangements } = useLayouts.getState();
  const graph = useScene.getState().scene?.graph.name ?? '';
  const before = arrangements?.get(graph);
  if (before) arrangements?.set(graph, { ...before, parked: new Set(before.parked).add(block) });
}

/** By ELK, or block by block where ELK fails. */
export function tidyPositions(shape: Shape, direction: Direction): Promise<Positions> {
  return elkLayout(shape, direction).catch(() => placeBlocks(shape, new Map(), direction));
}

function showOpenGraph(): void {
  const { view } = useDocument.getState();
  const { arrangements } = useLayouts.getState();
  const shown = useScene.getState();
  const graph = graphNamed(view, useSelection.getState().graph);
  const rename = renameBetween(graphsSeen, view?.graphs ?? []);
  const renamed = rename && arrangements?.get(rename.from);
  if (renamed) arrangements?.set(rename.to, renamed).delete(rename.from);
  graphsSeen = view?.graphs ?? [];
  if (!view || !graph || !arrangements) return useScene.setState({ scene: undefined });

  const before =
    arrangements.get(graph.name) ?? arrangementOf(new Map(), { direction: 'down', byHand: false });
  const scene = sceneOf(graph, view.blockTypes, before.direction, shown.scene);
  if (startsAfresh(before, scene.shape)) {
    if (shown.scene?.graph.name !== graph.name) useScene.setState({ scene: undefined });
    return void layOut(scene, before.direction, arrangements);
  }
  const arrangement = followEdit(before, scene.shape, dropped);
  arrangements.set(graph.name, arrangement);
  // A renamed graph brings its positions along, and is the same picture.
  const samePicture = shown.scene?.graph.name === graph.name || before.positions === shown.positions;
  useScene.setState({
    scene,
    direction: arrangement.direction,
    positions: arrangement.positions,
    picture: shown.picture + (samePicture && arrangement.direction === shown.direction ? 0 : 1),
  });
}

async function layOut(
  { graph, shape }: Scene,
  direction: Direction,
  arrangements: Map<string, Arrangement>,
): Promise<void> {
  if (layingOut) return;
  const positions = await (layingOut = tidyPositions(shape, direction));
  layingOut = undefined;
  arrangements.set(graph.name, arrangementOf(positions, { direction, byHand: false, shape }));
  if (useSelection.getState().graph === graph.name) useScene.setState({ scene: undefined });
  showOpenGraph();
}

/** Resolves when the open graph has its places. */
export async function laidOut(): Promise<void> {
  await layingOut;
}

/** Keeps the scene in step with the document and the open graph. */
export function followOpenGraph(): void {
  startElk();
  followLayoutFile();
  useDocument.subscribe((now, before) => {
    if (now.view?.graphs !== before.view?.graphs || now.view?.blockTypes !== before.view?.blockTypes)
      showOpenGraph();
  });
  useSelection.subscribe((now, before) => now.graph !== before.graph && showOpenGraph());
  useLayouts.subscribe(showOpenGraph);
}

export function boxOf(name: string): Box | undefined {
  const { scene, positions } = useScene.getState();
  const [card, position] = [scene?.cards.get(name), positions.get(name)];
  return card && position && { ...position, ...outlineOf(card) };
}

export function allBoxes(): Map<string, Box> {
  const boxes = new Map<string, Box>();
  for (const name of useScene.getState().positions.keys()) {
    const box = boxOf(name);
    if (box) boxes.set(name, box);
  }
  return boxes;
}

let routed: { shape: Shape; positions: Positions; direction: Direction; routes: Point[][] } | undefined;

/** The corners of a scene's pipes, in their order. They are found anew only when a block or a pipe has moved. */
export function routesOf(scene: Scene | undefined, positions: Positions, direction: Direction): Point[][] {
  if (!scene) return [];
  const { shape } = scene;
  if (routed?.shape !== shape || routed.positions !== positions || routed.direction !== direction)
    routed = { shape, positions, direction, routes: routePipes(shape, positions, direction) };
  return routed.routes;
}
