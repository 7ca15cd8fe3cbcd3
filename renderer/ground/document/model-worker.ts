import { createBirpc } from 'birpc';
import { create } from 'zustand';
import { useDocument } from './document-store.ts';
import type { FileAccess, ModelCalls, Source } from './model.worker.ts';

interface ModelDependencies extends FileAccess {
  /** Extensions' declarations. */
  libraries: string[];
  generation: number;
}

/** What the model depends on beside the text. */
export const useModelDependencies = create<ModelDependencies>(() => ({
  readFile: () => Promise.resolve(undefined),
  libraries: [],
  generation: 0,
}));

/** Makes the model anew. Call it with nothing when an imported file has changed. */
export function changeModelDependencies(changed: Partial<Omit<ModelDependencies, 'generation'>> = {}): void {
  useModelDependencies.setState(({ generation }) => ({ ...changed, generation: generation + 1 }));
}

export function currentSource(): Source {
  const { text, path } = useDocument.getState();
  const { libraries, generation } = useModelDependencies.getState();
  return { text, path, libraries, generation };
}

const worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' });

export const modelWorker = createBirpc<ModelCalls, FileAccess>(
  { readFile: (path) => useModelDependencies.getState().readFile(path) },
  {
    post: (message) => worker.postMessage(message),
    on: (receive) => worker.addEventListener('message', (event) => receive(event.data)),
    timeout: -1,
  },
);

/** The blocks as `.jv` text, with their pipes and the definitions that they need. */
export function copyBlocks(graph: string, blocks: string[]): Promise<string> {
  return modelWorker.copy(currentSource(), graph, blocks);
}
