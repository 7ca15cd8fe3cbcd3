import { type Edge, type Node, type NodeHandle, Position } from '@xyflow/react';
import type { PipeView } from '../../../language/view/document-view.ts';
import type { Direction, Point, Positions } from './layout/geometry.ts';
import { pathThrough, pipeRoute, portOf, portOffset } from './layout/pipe-route.ts';
import { routesOf } from './scene-store.ts';
import { type Card, outlineOf, pipeId, pipeInWords, type Scene } from './scene.ts';

export type CardData = { card: Card; direction: Direction; fed: boolean; feeds: boolean };
export type CardNode = Node<CardData, 'card'>;
export type PipeEdge = Edge<{ pipe: PipeView; path: string }, 'pipe'>;

export const PORT_SIDES = {
  down: { input: Position.Top, output: Position.Bottom },
  right: { input: Position.Left, output: Position.Right },
};

/** A block's only input, and its output, need no id. */
export const handleId = (inlet: number | undefined): string | null =>
  inlet === undefined ? null : `inlet-${inlet}`;

/** Sizes and ports are given, not measured, so React Flow need not draw what is out of sight. */
function nodeOf(data: CardData, position: Point, selected: boolean): CardNode {
  const { card, direction } = data;
  const { width, height } = card;
  const handle = (side: 'input' | 'output', inlet?: number): NodeHandle => {
    const { x, y } = portOffset(outlineOf(card), side, direction, inlet);
    const type = side === 'input' ? 'target' : 'source';
    return {
      id: handleId(inlet),
      type,
      position: PORT_SIDES[direction][side],
      x: x - 1,
      y: y - 1,
      width: 2,
      height: 2,
    };
  };
  const handles = [
    ...(card.inlets?.map((_, inlet) => handle('input', inlet)) ?? [handle('input')]),
    handle('output'),
  ];
  return {
    id: card.name,
    type: 'card',
    data,
    position,
    selected,
    selectable: card.block !== undefined,
    width,
    height,
    measured: { width, height },
    handles,
    sourcePosition: PORT_SIDES[direction].output,
    targetPosition: PORT_SIDES[direction].input,
    ariaRole: 'group',
    ariaLabel: card.name,
    domAttributes: { 'aria-roledescription': card.block ? 'block' : 'end of the composite' },
  };
}

/** A node that did not change is the same object as before, so React Flow skips it. */
export function nodeMaker(): (
  scene: Scene | undefined,
  direction: Direction,
  positions: Positions,
  moving: Positions,
  selection: string[],
) => CardNode[] {
  let made = new Map<string, CardNode>();
  return (scene, direction, positions, moving, selection) => {
    const before = made;
    made = new Map();
    const selected = new Set(selection);
    const fedBlocks = new Set(scene?.pipes.map(({ to }) => to));
    const feeding = new Set(scene?.pipes.map(({ from }) => from));
    for (const [name, card] of scene?.cards ?? []) {
      const position = moving.get(name) ?? positions.get(name);
      if (!position) continue;
      const old = before.get(name);
      const fresh = { card, direction, fed: fedBlocks.has(name), feeds: feeding.has(name) };
      const sameData =
        old && (['card', 'direction', 'fed', 'feeds'] as const).every((key) => old.data[key] === fresh[key]);
      const same = sameData && old.position === position && old.selected === selected.has(name);
      made.set(name, same ? old : nodeOf(sameData ? old.data : fresh, position, selected.has(name)));
    }
    return [...made.values()];
  };
}

export function edgeMaker(): (
  scene: Scene | undefined,
  direction: Direction,
  positions: Positions,
  moving: Positions,
  chosen?: PipeView,
) => PipeEdge[] {
  let made = new Map<string, PipeEdge>();
  return (scene, direction, positions, moving, chosen) => {
    const before = made;
    made = new Map();
    if (!scene) return [];
    const routes = routesOf(scene, positions, direction);
    const portAt = (name: string, side: 'input' | 'output', inlet?: number): Point => {
      const position = moving.get(name) ?? positions.get(name) ?? { x: 0, y: 0 };
      return portOf({ ...position, ...outlineOf(scene.cards.get(name)!) }, side, direction, inlet);
    };
    for (const [index, pipe] of scene.pipes.entries()) {
      const id = pipeId(pipe);
      const selected = chosen !== undefined && id === pipeId(chosen);
      const { inlet } = scene.shape.pipes[index]!;
      // The pipes of a block that is on its way go the plain way.
      const route =
        moving.has(pipe.from) || moving.has(pipe.to)
          ? pipeRoute(portAt(pipe.from, 'output'), portAt(pipe.to, 'input', inlet), direction)
          : routes[index]!;
      const edge: PipeEdge = {
        id,
        type: 'pipe',
        source: pipe.from,
        target: pipe.to,
        targetHandle: handleId(inlet),
        selected,
        // Its start can then be picked up, which lies under the block's + and the other pipes of a fork.
        zIndex: selected ? 1001 : undefined,
        ariaLabel: pipeInWords(scene, pipe),
        data: { pipe, path: pathThrough(route) },
      };
      const old = before.get(id);
      const same =
        old?.data?.path === edge.data?.path &&
        (['selected', 'targetHandle', 'ariaLabel'] as const).every((key) => old?.[key] === edge[key]);
      made.set(id, old && same ? old : edge);
    }
    return [...made.values()];
  };
}

export const pipeOf = ({ data }: PipeEdge): PipeView | undefined => data?.pipe;
