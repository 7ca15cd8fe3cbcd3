import { parentPort } from 'node:worker_threads';
import type { FromWorker, ToWorker } from './messages.ts';
import { Previewer } from './previewer.ts';

const HEARTBEAT_MILLISECONDS = 200;

const post = (message: FromWorker): void => parentPort!.postMessage(message);
const previewer = new Previewer();
const open = new Map<number, AbortController>();
let heartbeat: NodeJS.Timeout | undefined;

parentPort!.on('message', (message: ToWorker) => {
  if ('cancel' in message) open.get(message.cancel)?.abort();
  else void answer(message);
});

async function answer({
  ask: id,
  question,
  fetched,
  runaways,
}: Extract<ToWorker, { ask: number }>): Promise<void> {
  const canceller = new AbortController();
  open.set(id, canceller);
  heartbeat ??= setInterval(() => post({ alive: true }), HEARTBEAT_MILLISECONDS);
  const inputFiles: string[] = [];
  try {
    const result = await previewer.answer(question, {
      fetched,
      runaways,
      signal: canceller.signal,
      onBusy: (key) => post(key === undefined ? { alive: true } : { busy: key, question: id }),
      onTemporaryFile: (temporaryFile) => post({ temporaryFile }),
      onInputFile: (path) => inputFiles.push(path),
    });
    post({ answered: id, answer: result, inputFiles });
  } catch (error) {
    post({ failed: id, message: error instanceof Error ? error.message : String(error) });
  } finally {
    open.delete(id);
    if (open.size === 0) {
      clearInterval(heartbeat);
      heartbeat = undefined;
    }
  }
}
