import { parentPort, workerData } from 'node:worker_threads';
import { TemporaryFiles } from '../io/files/temporary-files.ts';
import { localFile } from './data-file.ts';
import type { FromWorker, Job } from './in-worker.ts';
import { surveyFile } from './survey.ts';

const PROGRESS_MILLISECONDS = 100;

const post = (message: FromWorker): void => parentPort!.postMessage(message);
const temporaryFiles = new TemporaryFiles((temporaryFile) => post({ temporaryFile }));
let lastProgress = 0;

function onProgress(rows: number, share: number | undefined): void {
  if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
  lastProgress = performance.now();
  post({ progress: { rows, share } });
}

async function work(job: Job): Promise<unknown> {
  if (job.kind === 'columns') {
    const { detectColumns } = await import('./detect-columns.ts');
    return detectColumns(job, temporaryFiles);
  }
  const { path, name, choices, whole } = job;
  return surveyFile(await localFile(path, name), choices, { whole, temporaryFiles, onProgress });
}

post({ result: await work(workerData as Job) });
