import type { BlockTypeView, BlockView, GraphView, PipeView } from '../../../language/view/document-view.ts';
import { pipesInto } from '../../ground/document/view-lookups.ts';
import {
  BLOCK_SIZE,
  type Direction,
  headHeight,
  NOTED_BLOCK_SIZE,
  type Outline,
  PORT_SIZE,
  type Shape,
  type Size,
} from './layout/geometry.ts';

/** A labelled port of a block with several inputs. An input that takes many pipes has one for each. */
export interface Inlet {
  /** None for the first. */
  input?: string;
  /** That of the input. */
  title: string;
  label: string;
  pipe?: PipeView;
}

/** What stands on the canvas: a block, or one of the two ends of a composite's chain. */
export interface Card extends Size {
  name: string;
  /** None for an end of a composite. */
  block?: BlockView;
  blockType?: BlockTypeView;
  /** The IO types of its ports: `None` where there is no port, and none where the type is unknown. */
  input?: string;
  output?: string;
  inlets?: Inlet[];
}

/** A graph, ready to draw: each name once, and only the pipes that have both their ends. */
export interface Scene {
  graph: GraphView;
  cards: ReadonlyMap<string, Card>;
  pipes: PipeView[];
  /** Its pipes stand in the same order. */
  shape: Shape;
}

/** Of such a graph only the blocks in sight are drawn, and the minimap shows. */
export function isLarge(scene: Scene | undefined): boolean {
  return (scene?.cards.size ?? 0) >= 30;
}

export function pipeId({ from, to, input }: PipeView): string {
  return input === undefined ? `${from}->${to}` : `${from}->${to}.${input}`;
}

export const outlineOf = ({ width, height, inlets }: Card): Outline => ({
  width,
  height,
  ...(inlets && { inlets: inlets.length }),
});

export function needsSetup({ block, inlets = [] }: Card): boolean {
  return !!block?.missing.length || inlets.some(({ pipe }) => !pipe);
}

/** A pipe that names an input which the block lacks is drawn to the first. */
export function inletOf({ inlets }: Card, { from, input }: PipeView): number | undefined {
  const own = inlets?.findIndex((inlet) => inlet.input === input && inlet.pipe?.from === from) ?? -1;
  return own >= 0
    ? own
    : inlets &&
        Math.max(
          0,
          inlets.findIndex((inlet) => inlet.input === input),
        );
}

/** "Pipe from Shops to Join, Lookup table" */
export function pipeInWords({ cards }: Scene, pipe: PipeView): string {
  const card = cards.get(pipe.to);
  const inlet = card?.inlets?.[inletOf(card, pipe) ?? 0];
  return `Pipe from ${pipe.from} to ${pipe.to}${inlet ? `, ${inlet.label}` : ''}`;
}

function inletsOf(block: string, type: BlockTypeView | undefined, all: PipeView[]): Inlet[] | undefined {
  return type?.inputs?.flatMap(({ name, title, many }, index, { length }): Inlet[] => {
    const input = index === 0 ? undefined : name;
    const pipes = pipesInto({ pipes: all }, block, input);
    if (!many || pipes.length === 0) return [{ input, title, label: title, pipe: pipes[0] }];
    const labelAt = (place: number, from: string): string =>
      length > 1 ? `${title} ${place}` : `${place}. ${from}`;
    return pipes.map((pipe, place) => ({ input, title, label: labelAt(place + 1, pipe.from), pipe }));
  });
}

const isSameCard = (old: Card, card: Card): boolean =>
  (['block', 'blockType', 'input', 'output', 'height'] as const).every((key) => old[key] === card[key]) &&
  JSON.stringify(old.inlets) === JSON.stringify(card.inlets);

/** Cards that are as they were `before` keep their identity, so only what changed is drawn again. */
export function sceneOf(
  graph: GraphView,
  blockTypes: BlockTypeView[],
  direction: Direction,
  before?: Scene,
): Scene {
  // The first type of a name is the one in scope.
  const types = new Map(blockTypes.toReversed().map((type) => [type.name, type]));
  const { input, output } = graph.ports ?? {};
  const names = new Set([input, ...graph.blocks, output].flatMap((part) => part?.name || []));
  const whole = graph.pipes.filter(({ from, to }) => names.has(from) && names.has(to));
  const pipes = [...new Map(whole.map((pipe) => [pipeId(pipe), pipe])).values()];

  const cards = new Map<string, Card>();
  const add = (card: Card): void => {
    if (card.name === '' || cards.has(card.name)) return;
    const old = before?.cards.get(card.name);
    cards.set(card.name, old && isSameCard(old, card) ? old : card);
  };
  if (input) add({ name: input.name, ...PORT_SIZE, input: 'None', output: input.type });
  for (const block of graph.blocks) {
    const blockType = types.get(block.type);
    const inlets = inletsOf(block.name, blockType, pipes);
    const { width, height } = block.note ? NOTED_BLOCK_SIZE : BLOCK_SIZE;
    const size = { width, height: height + headHeight(inlets?.length, direction) };
    add({
      name: block.name,
      ...size,
      block,
      blockType,
      inlets,
      input: blockType?.input,
      output: blockType?.output,
    });
  }
  if (output) add({ name: output.name, ...PORT_SIZE, input: output.type, output: 'None' });

  const shape = {
    blocks: [...cards.values()].map((card) => ({ name: card.name, ...outlineOf(card) })),
    pipes: pipes.map((pipe) => ({ from: pipe.from, to: pipe.to, inlet: inletOf(cards.get(pipe.to)!, pipe) })),
  };
  const isAsBefore = before && JSON.stringify(before.shape) === JSON.stringify(shape);
  return { graph, cards, pipes, shape: isAsBefore ? before.shape : shape };
}
