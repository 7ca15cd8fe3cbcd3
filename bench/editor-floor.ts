// Runs in an empty page of the same Chromium as the editor.
import Elk from 'elkjs/lib/elk.bundled.js';
import { parse } from '../language/parse.ts';
import { jayveeServices } from '../language/services.ts';
import { elkGraph } from '../renderer/features/canvas/layout/elk-graph.ts';
import { BLOCK_SIZE } from '../renderer/features/canvas/layout/geometry.ts';

export interface Floor {
  /** Milliseconds. */
  parse: number[];
  layout: number[];
}

const elk = new Elk();

async function timesOf(rounds: number, work: () => unknown): Promise<number[]> {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    // As in the editor, one piece of work does not follow hard on the last.
    await new Promise((resolve) => setTimeout(resolve, 30));
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times;
}

/** Text to syntax tree with no linking or checks, and ELK with no worker. */
async function measureFloor(text: string): Promise<Floor> {
  const { blocks = [], pipes = [] } = (await parse(text)).graphs[0] ?? {};
  const shape = { blocks: blocks.map(({ name }) => ({ name, ...BLOCK_SIZE })), pipes };
  return {
    parse: await timesOf(40, () => jayveeServices().parser.LangiumParser.parse(text)),
    layout: await timesOf(5, () => elk.layout(elkGraph(shape, 'down'))),
  };
}

Object.assign(globalThis, { measureFloor });
