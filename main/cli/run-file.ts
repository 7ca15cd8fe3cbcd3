import { resolve } from 'node:path';
import type { DebugOptions } from '../../runtime/execution/debug-log.ts';
import type { RunProblem } from '../../runtime/report.ts';
import { readSourceFile } from '../../runtime/io/files/source-file.ts';
import { runInWorker, type RunRequest } from '../../runtime/worker/run-in-worker.ts';
import { ProgressBar } from './progress-bar.ts';
import { ofBlock, pipelineProblems, pipelineText, problemText } from './report-text.ts';

export interface RunFlags {
  env?: string[];
  pipeline?: string;
  parseOnly?: boolean;
  debug?: boolean;
  debugGranularity: DebugOptions['granularity'];
  debugTarget: string;
  graph?: boolean;
  strict?: boolean;
  json?: boolean;
  rejects?: string;
  extension?: string[];
}

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Carries out `jayvee-studio run`, and tells whether all went well. */
export async function runFile(file: string, flags: RunFlags): Promise<boolean> {
  let request: RunRequest;
  try {
    request = await requestFor(file, flags);
  } catch (error) {
    if (!flags.json) throw error;
    const problems = [{ severity: 'error', message: (error as Error).message }];
    console.log(JSON.stringify({ version: 1, ok: false, milliseconds: 0, problems, pipelines: [] }, null, 2));
    return false;
  }

  const stopper = new AbortController();
  const stop = (signal: NodeJS.Signals): void => stopper.abort(signal);
  for (const signal of stopSignals) process.on(signal, stop);
  const bar = process.stderr.isTTY ? new ProgressBar(process.stderr) : undefined;
  const write = (stream: NodeJS.WriteStream, text: string): void => {
    bar?.clear();
    stream.write(text);
  };
  let shown = 0;
  const showProblems = (problems: RunProblem[]): void => {
    if (!flags.json && problems.length > 0)
      write(process.stderr, problems.map((problem) => problemText(problem, file)).join(''));
  };

  // Risks are printed at once, while Ctrl-C can still prevent the harm.
  const risksShown = new Set<string>();

  const report = await runInWorker(request, {
    signal: stopper.signal,
    onProgress: (progress) => bar?.show(progress),
    onPrint: (text) => write(flags.json ? process.stderr : process.stdout, text),
    onProblems(problems) {
      shown = problems.length;
      showProblems(problems);
    },
    onRisks(risks) {
      const problems = risks.map((risk) => ofBlock(risk.block, risk));
      for (const { message } of problems) risksShown.add(message);
      showProblems(problems);
    },
    onPipeline(pipeline) {
      showProblems(pipelineProblems(pipeline).filter(({ message }) => !risksShown.has(message)));
      risksShown.clear();
      if (!flags.json) write(process.stdout, pipelineText(pipeline));
    },
  });

  for (const signal of stopSignals) process.off(signal, stop);
  // Fires only if the run's thread is stuck in the system, and so keeps the process alive.
  if (stopper.signal.aborted)
    setTimeout(() => process.kill(process.pid, stopper.signal.reason as string), 500).unref();
  bar?.clear();
  showProblems(report.problems.slice(shown));
  if (flags.json) console.log(JSON.stringify(report, null, 2));
  else if (report.ok && report.pipelines.length === 0 && !flags.parseOnly && !flags.graph) {
    console.log(
      flags.pipeline === undefined ? 'The file has no pipeline.' : `No pipeline matches ${flags.pipeline}.`,
    );
  }
  return report.ok;
}

async function requestFor(file: string, flags: RunFlags): Promise<RunRequest> {
  if (!file.endsWith('.jv')) throw new Error(`${file} is not a Jayvee file: its name does not end in .jv.`);
  const targets = flags.debugTarget.split(',').map((name) => name.trim());
  return {
    parameters: parametersOf(flags.env ?? []),
    pipelines: flags.pipeline === undefined ? undefined : patternOf(flags.pipeline),
    text: (await readSourceFile(file)).text,
    path: resolve(file),
    extensions: flags.extension,
    rejectsFile: flags.rejects,
    strict: flags.strict,
    parseOnly: flags.parseOnly,
    graph: flags.graph,
    debug: flags.debug
      ? {
          granularity: flags.debugGranularity,
          targets: flags.debugTarget.trim() === 'all' ? undefined : targets,
        }
      : undefined,
  };
}

function parametersOf(assignments: string[]): Record<string, string> {
  return Object.fromEntries(
    assignments.map((assignment, index) => {
      const match = /^([A-Za-z_]\w*)=(.*)$/s.exec(assignment);
      if (match) return [match[1]!, match[2]!];
      // Whatever is not plainly a name may be a password.
      const name = /^([^=]{1,40})=/.exec(assignment)?.[1];
      const which = name === undefined ? `Parameter number ${index + 1}` : `The parameter "${name}"`;
      throw new Error(
        `${which} is not of the form -e NAME=VALUE. A name has letters, digits and _, and no digit first.`,
      );
    }),
  );
}

function patternOf(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new Error(`--pipeline takes a regular expression. ${(error as Error).message}`, { cause: error });
  }
}
