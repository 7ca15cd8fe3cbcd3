import { Worker } from 'node:worker_threads';
import { TemporaryFiles, type Leftover } from '../io/files/temporary-files.ts';
import { workerFile } from '../worker/worker-file.ts';
import type { ColumnsQuestion, DetectedColumns } from './detect-columns.ts';
import type { Choices } from './reading.ts';
import type { Survey } from './survey.ts';

export type Job =
  | { kind: 'survey'; path: string; name: string; choices: Choices; whole: boolean }
  | ({ kind: 'columns' } & ColumnsQuestion);

interface Results {
  survey: Survey;
  columns: DetectedColumns;
}

interface Progress {
  rows: number;
  share?: number;
}

export type FromWorker = { result: unknown } | { progress: Progress } | { temporaryFile: Leftover };

/** Does one job in a thread of its own, so that the host stays responsive and the signal always ends it. */
export function inWorker<J extends Job>(
  job: J,
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Results[J['kind']]> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const temporaryFiles = new TemporaryFiles();
    const worker = new Worker(workerFile(import.meta.url, 'detect'), { workerData: job });
    const end = (): void => void worker.terminate();
    signal.addEventListener('abort', end);
    worker.on('message', (message: FromWorker) => {
      if ('temporaryFile' in message) temporaryFiles.add(message.temporaryFile);
      else if ('progress' in message) onProgress?.(message.progress);
      else {
        resolve(message.result as Results[J['kind']]);
        end();
      }
    });
    worker.on('error', reject);
    worker.on('exit', () => {
      signal.removeEventListener('abort', end);
      temporaryFiles.removeAll();
      reject(new Error('Reading the data was stopped.'));
    });
  });
}
