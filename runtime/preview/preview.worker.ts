import { parentPort, workerData } from 'node:worker_threads';
import { enginesThrough } from '../engine/engine-host.ts';
import type { FromWorker, ToWorker, WorkerData } from './messages.ts';
import { Previewer } from './previewer.ts';

const HEARTBEAT_MILLISECONDS = 200;

const post = (message: FromWorker): void => parentPort!.postMessage(message);
const { engines, limits } = workerData as WorkerData;
const startEngine = enginesThrough(engines);
const previewer = new Previewer(limits);
const open = new Map<number, AbortController>();
let heartbeat: NodeJS.Timeout | undefined;

parentPort!.on('message', (message: ToWorker) => {
  if ('cancel' in message) open.get(message.cancel)?.abort();
  else void answer(message);
});

function beat(): void {
  post({ isWorking: previewer.isWorking });
  if (open.size > 0 || previewer.isWorking) return;
  clearInterval(heartbeat);
  heartbeat = undefined;
}

async function answer({
  ask: id,
  question,
  fetched,
  runaways,
}: Extract<ToWorker, { ask: number }>): Promise<void> {
  const canceller = new AbortController();
  open.set(id, canceller);
  heartbeat ??= setInterval(beat, HEARTBEAT_MILLISECONDS);
  const inputFiles: string[] = [];
  try {
    const result = await previewer.answer(question, {
      fetched,
      runaways,
      signal: canceller.signal,
      startEngine,
      // What it began may outlast it.
      onBusy: (key) =>
        post(key === undefined ? { alive: true } : { busy: key, question: open.has(id) ? id : undefined }),
      onTemporaryFile: (temporaryFile) => post({ temporaryFile }),
      onInputFile: (path) => inputFiles.push(path),
    });
    post({ answered: id, answer: result, inputFiles });
  } catch (error) {
    post({ failed: id, message: error instanceof Error ? error.message : String(error) });
  } finally {
    open.delete(id);
    beat();
  }
}
