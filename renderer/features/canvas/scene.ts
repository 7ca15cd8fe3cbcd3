import type { BlockTypeView, BlockView, GraphView, PipeView } from '../../../language/view/document-view.ts';
import { BLOCK_SIZE, NOTED_BLOCK_SIZE, PORT_SIZE, type Shape, type Size } from './layout/geometry.ts';

/** What stands on the canvas: a block, or one of the two ends of a composite's chain. */
export interface Card extends Size {
  name: string;
  /** None for an end of a composite. */
  block?: BlockView;
  blockType?: BlockTypeView;
  /** The IO types of its ports: `None` where there is no port, and none where the type is unknown. */
  input?: string;
  output?: string;
}

/** A graph, ready to draw: each name once, and only the pipes that have both their ends. */
export interface Scene {
  graph: GraphView;
  cards: ReadonlyMap<string, Card>;
  pipes: PipeView[];
  shape: Shape;
}

/** Of such a graph only the blocks in sight are drawn, and the minimap shows. */
export function isLarge(scene: Scene | undefined): boolean {
  return (scene?.cards.size ?? 0) >= 30;
}

export function pipeId({ from, to, input }: PipeView): string {
  return input === undefined ? `${from}->${to}` : `${from}->${to}.${input}`;
}

/** Cards that are as they were `before` keep their identity, so only what changed is drawn again. */
export function sceneOf(graph: GraphView, blockTypes: BlockTypeView[], before?: Scene): Scene {
  // The first type of a name is the one in scope.
  const types = new Map(blockTypes.toReversed().map((type) => [type.name, type]));
  const cards = new Map<string, Card>();
  const add = (card: Card): void => {
    if (card.name === '' || cards.has(card.name)) return;
    const old = before?.cards.get(card.name);
    const same = old && (['block', 'blockType', 'input', 'output'] as const).every((k) => old[k] === card[k]);
    cards.set(card.name, same ? old : card);
  };
  const { input, output } = graph.ports ?? {};
  if (input) add({ name: input.name, ...PORT_SIZE, input: 'None', output: input.type });
  for (const block of graph.blocks) {
    const blockType = types.get(block.type);
    const size = block.note ? NOTED_BLOCK_SIZE : BLOCK_SIZE;
    add({ name: block.name, ...size, block, blockType, input: blockType?.input, output: blockType?.output });
  }
  if (output) add({ name: output.name, ...PORT_SIZE, input: output.type, output: 'None' });

  const whole = graph.pipes.filter(({ from, to }) => cards.has(from) && cards.has(to));
  const pipes = [...new Map(whole.map((pipe) => [pipeId(pipe), pipe])).values()];
  const blocks = [...cards.values()].map(({ name, width, height }) => ({ name, width, height }));
  return { graph, cards, pipes, shape: { blocks, pipes } };
}
