import { type Edge, type Node, type NodeHandle, Position } from '@xyflow/react';
import type { PipeView } from '../../../language/view/document-view.ts';
import type { Direction, Point, Positions } from './layout/geometry.ts';
import { portOffset } from './layout/pipe-route.ts';
import { type Card, pipeId, type Scene } from './scene.ts';

export type CardData = { card: Card; direction: Direction; fed: boolean; feeds: boolean };
export type CardNode = Node<CardData, 'card'>;
export type PipeEdge = Edge<{ direction: Direction }, 'pipe'>;

export const PORT_SIDES = {
  down: { input: Position.Top, output: Position.Bottom },
  right: { input: Position.Left, output: Position.Right },
};

/** Sizes and ports are given, not measured, so React Flow need not draw what is out of sight. */
function nodeOf(data: CardData, position: Point, selected: boolean): CardNode {
  const { card, direction } = data;
  const { width, height } = card;
  const handles = (['input', 'output'] as const).map((side): NodeHandle => {
    const { x, y } = portOffset(card, side, direction);
    const type = side === 'input' ? 'target' : 'source';
    return { id: null, type, position: PORT_SIDES[direction][side], x: x - 1, y: y - 1, width: 2, height: 2 };
  });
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
  chosen?: PipeView,
) => PipeEdge[] {
  let made = new Map<string, PipeEdge>();
  return (scene, direction, chosen) => {
    const before = made;
    made = new Map();
    for (const pipe of scene?.pipes ?? []) {
      const id = pipeId(pipe);
      const old = before.get(id);
      const selected = chosen !== undefined && id === pipeId(chosen);
      const same = old?.selected === selected && old.data?.direction === direction;
      const ariaLabel = `Pipe from ${pipe.from} to ${pipe.to}`;
      made.set(
        id,
        same
          ? old
          : {
              id,
              type: 'pipe',
              source: pipe.from,
              target: pipe.to,
              selected,
              ariaLabel,
              data: { direction },
            },
      );
    }
    return [...made.values()];
  };
}

export function pipeOf({ source, target }: PipeEdge): PipeView {
  return { from: source, to: target };
}
