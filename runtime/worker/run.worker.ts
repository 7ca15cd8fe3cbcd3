import { parentPort, workerData } from 'node:worker_threads';
import { parse, type Model } from '../../language/parse.ts';
import { enginesThrough } from '../engine/engine-host.ts';
import { debugLog } from '../execution/debug-log.ts';
import { loadExtensions } from '../extensions/load-extensions.ts';
import { parseOptionsOf } from '../extensions/parse-options.ts';
import { blockUsing } from '../plan/files-in-use.ts';
import { flowchart } from '../plan/flowchart.ts';
import { RejectsFile } from '../execution/rejects-file.ts';
import { planPipeline, selectedPipelines } from '../plan/plan-pipeline.ts';
import { hasSeveralInputs } from '../plan/plan.ts';
import type { RiskFound, RunProblem, RunReport } from '../report.ts';
import { runWith } from '../run.ts';
import { readSourceText } from '../io/files/source-file.ts';
import { TemporaryFiles } from '../io/files/temporary-files.ts';
import type { HostMessage, WorkerData, WorkerMessage } from './messages.ts';

const { request, unprinted, engines } = workerData as WorkerData;
const port = parentPort!;
const post = (message: WorkerMessage): void => port.postMessage(message);
const temporaryFiles = (): TemporaryFiles =>
  new TemporaryFiles((leftover) => post({ kind: 'leftover', leftover }));
const stopper = new AbortController();
let answered: (() => void) | undefined;
port.on('message', (message: HostMessage) => {
  if (message === 'stop') stopper.abort();
  answered?.();
});

function ask(risks: RiskFound[]): Promise<void> {
  post({ kind: 'risks', risks });
  return new Promise((resolve) => (answered = resolve));
}

function print(text: string): void {
  post({ kind: 'print', text });
  const waiting = Atomics.add(unprinted, 0, 1) + 1;
  if (waiting > 16) Atomics.wait(unprinted, 0, waiting);
}

function problemOf(error: unknown): RunProblem {
  return { severity: 'error', message: error instanceof Error ? error.message : String(error) };
}

function openRejects(path: string, model: Model): RejectsFile {
  const isValid = model.diagnostics.every(({ severity }) => severity !== 1);
  const user = isValid ? blockUsing(path, model, request) : undefined;
  if (user)
    throw new Error(`The rows set aside would replace ${path}, which ${user} uses. Name another file.`);
  const plans = selectedPipelines(model, request.pipelines).map((name) => planPipeline(model, name, request));
  return new RejectsFile(path, temporaryFiles(), plans.some(hasSeveralInputs));
}

async function runRequest(): Promise<RunReport> {
  const { text, path, graph, rejectsFile } = request;
  const { extensions, registry } = await loadExtensions(request.extensions ?? []);
  const model = await parse(text, { path, readFile: readSourceText, ...parseOptionsOf(extensions) });
  const parseOnly = request.parseOnly || graph;
  const debug = request.debug && debugLog(request.debug, print);
  const rejects = rejectsFile === undefined || parseOnly ? undefined : openRejects(rejectsFile, model);

  const report = await runWith(model, {
    ...request,
    parseOnly,
    registry,
    temporaryFiles: temporaryFiles(),
    startEngine: enginesThrough(engines),
    signal: stopper.signal,
    tap: debug?.tap,
    onProblems: (problems) => post({ kind: 'problems', problems }),
    onProgress: (progress) => post({ kind: 'progress', progress }),
    onRisks: ask,
    onPipeline: (pipeline) => post({ kind: 'pipeline', pipeline }),
    onRejected:
      (debug ?? rejects) &&
      ((row, columns) => {
        debug?.rejected(row);
        rejects?.add(row, columns);
      }),
  });
  if (graph && report.ok) print(flowchart(model, request));
  try {
    await rejects?.finish();
    return report;
  } catch (error) {
    return { ...report, ok: false, problems: [...report.problems, problemOf(error)] };
  }
}

const report = await runRequest().catch((error): RunReport => ({
  version: 1,
  ok: false,
  milliseconds: 0,
  problems: [problemOf(error)],
  pipelines: [],
}));
post({ kind: 'report', report });
port.close();
