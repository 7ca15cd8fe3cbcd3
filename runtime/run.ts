import { currentDate } from '../language/evaluate/context.ts';
import type { Model } from '../language/parse.ts';
import { startEngine } from './engine/engine-process.ts';
import { Engine } from './engine/engine.ts';
import type { StartEngine } from './engine/protocol.ts';
import type { Environment } from './execution/block-run.ts';
import type { BlockRegistry } from './blocks/registry.ts';
import { registryWith, type Extension } from './extensions/extension.ts';
import { runPipeline, type PipelineOptions } from './execution/pipeline-run.ts';
import { loadersAtSources } from './plan/files-in-use.ts';
import { modelProblems } from './plan/model-problems.ts';
import { planPipeline, selectedPipelines } from './plan/plan-pipeline.ts';
import { hasSeveralInputs } from './plan/plan.ts';
import type { PipelineReport, RejectedRow, RunProblem, RunProgress, RunReport } from './report.ts';
import { TemporaryFiles } from './io/files/temporary-files.ts';

export interface RunOptions {
  /** The values for `requires NAME`. They are read as cell text is. */
  parameters?: Record<string, string | number | boolean>;
  /** Stops the run. What is not written whole by then stays as it was. */
  signal?: AbortSignal;
  /** What the paths in blocks are relative to. By default, that of the process. */
  workingDirectory?: string;
  /** Runs only the pipelines with these names, or whose name contains a match. */
  pipelines?: string[] | RegExp;
  /** Those that `parse` was given. */
  extensions?: readonly Extension[];
  /** Fails where bad output would take the place of good, and leaves that whole. Otherwise it is a warning. */
  strict?: boolean;
  /** Puts the first rows set aside for each reason into the report. */
  keepRejected?: boolean;
  onProgress?: (progress: RunProgress) => void;
  /** Hears of every row that is set aside, with the names of its cells. */
  onRejected?: (row: RejectedRow, columns: string[]) => void;
}

/** Runs the model's pipelines one after another, in this thread. Whatever fails is in the report. */
export function run(model: Model, options: RunOptions = {}): Promise<RunReport> {
  return runWith(model, { ...options, registry: registryWith(options.extensions ?? []) });
}

/** What our own hosts can set besides. */
interface HostOptions extends Omit<RunOptions, 'extensions'> {
  registry: BlockRegistry;
  temporaryFiles?: TemporaryFiles;
  startEngine?: StartEngine;
  parseOnly?: boolean;
  unpiped?: boolean;
  tap?: PipelineOptions['tap'];
  onRisks?: PipelineOptions['onRisks'];
  onProblems?: (problems: RunProblem[]) => void;
  onPipeline?: (pipeline: PipelineReport) => void;
}

export async function runWith(model: Model, options: HostOptions): Promise<RunReport> {
  const started = performance.now();
  const { registry, onRejected, signal = new AbortController().signal } = options;
  const parameters = Object.fromEntries(
    Object.entries(options.parameters ?? {}).map(([name, value]) => [name, String(value)]),
  );
  const problems = modelProblems(model, parameters, options);
  options.onProblems?.(problems);
  let ok = problems.every(({ severity }) => severity !== 'error');

  const workingDirectory = options.workingDirectory ?? process.cwd();
  let waited = 0;
  const onRisks: HostOptions['onRisks'] = async (risks) => {
    const asked = performance.now();
    await options.onRisks?.(risks);
    waited += performance.now() - asked;
  };

  const today = currentDate();
  const pipelines: PipelineReport[] = [];
  const selected = ok && !options.parseOnly ? selectedPipelines(model, options.pipelines) : [];
  const atSources = selected.length > 0 ? loadersAtSources(model, { parameters, workingDirectory }) : [];
  for (const pipeline of selected) {
    const plan = planPipeline(model, pipeline, { parameters, unpiped: options.unpiped, today });
    const temporaryFiles = options.temporaryFiles ?? new TemporaryFiles();
    const environment: Environment = {
      pipeline,
      workingDirectory,
      registry,
      temporaryFiles,
      engine: new Engine(options.startEngine ?? startEngine, temporaryFiles),
      namesFiles: hasSeveralInputs(plan),
      preview: false,
      onRejected,
    };
    const overwritten = atSources.filter((found) => found.pipeline.name === pipeline);
    const report = await runPipeline(plan, environment, { ...options, signal, overwritten, onRisks });
    pipelines.push(report);
    options.onPipeline?.(report);
    ok &&= report.status === 'done';
    if (report.status === 'stopped') break;
  }
  return { version: 1, ok, milliseconds: performance.now() - started - waited, problems, pipelines };
}
