import Elk, { type ELK } from 'elkjs/lib/elk-api.js';
import elkWorkerUrl from 'elkjs/lib/elk-worker.min.js?url';
import { elkGraph } from './elk-graph.ts';
import { type Direction, type Positions, type Shape, wholePoint } from './geometry.ts';

let started: { elk: ELK; failed: Promise<never> } | undefined;

/** Loads ELK's worker, so that it is ready by the time that the first file is parsed. */
export function startElk(): NonNullable<typeof started> {
  if (!started) {
    const worker = new Worker(elkWorkerUrl);
    // ELK would wait for ever on a worker that did not load.
    const failed = new Promise<never>((_, reject) =>
      worker.addEventListener('error', () => reject(new Error('The layout worker did not start.'))),
    );
    failed.catch(() => (started = undefined));
    started = { elk: new Elk({ workerFactory: () => worker, algorithms: ['layered'] }), failed };
  }
  return started;
}

export async function elkLayout(shape: Shape, direction: Direction): Promise<Positions> {
  const { elk, failed } = startElk();
  const { children = [] } = await Promise.race([elk.layout(elkGraph(shape, direction)), failed]);
  return new Map(children.map(({ id, x = 0, y = 0 }) => [id, wholePoint({ x, y })]));
}
